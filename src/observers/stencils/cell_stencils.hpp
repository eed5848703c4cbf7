#pragma once

#include <array>

#include "observers/stencils/stencil.hpp"

namespace tacet {

/// The mean over a cell's corners, and their differences along x, y and z.
inline constexpr int cell_stencil_count = 4;
using CellStencils = std::array<Stencil, cell_stencil_count>;

/// Of the cell that holds the point, or of a whole one beside it where a wall cuts that.
/// All are empty if there is none.
CellStencils cell_stencils(const Mesh& mesh, const Vec3& point);

}  // namespace tacet
