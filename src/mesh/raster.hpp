#pragma once

#include "geometry/shape.hpp"
#include "mesh/grid.hpp"
#include "mesh/run_set.hpp"

namespace tacet {

/// The cells of the grid whose centre the shape contains.
RunSet cells_inside(const Shape& shape, const Grid& grid);

/// Those of `nodes` that the shape contains.
RunSet nodes_inside(const Shape& shape, const Grid& grid, const RunSet& nodes);

}  // namespace tacet
