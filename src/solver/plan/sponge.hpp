#pragma once

#include "case/case.hpp"
#include "mesh/grid.hpp"

namespace tacet {

/// The share of a departure from the free stream that the sponges across `axis` leave after one
/// step of this grid, at the nodes with that coordinate.
double sponge_keep(const Sponge& sponge, const Grid& grid, int axis, int coordinate);

/// The same for all sponges together.
double sponge_keep(const Sponge& sponge, const Grid& grid, const Index3& node);

}  // namespace tacet
