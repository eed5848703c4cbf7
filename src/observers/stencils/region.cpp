#include "observers/stencils/region.hpp"

#include <algorithm>
#include <cmath>

#include "observers/stencils/stencil.hpp"

namespace tacet {

IndexBox cells_in_box(const Mesh& mesh, int level, const Box& box) {
  constexpr double rounding = 1e-6;
  const Grid& finest = mesh.levels.back().grid;
  const int coarser = mesh.level_count() - 1 - level;
  const Vec3 low = lattice_coordinates(finest, box.min);
  const Vec3 high = lattice_coordinates(finest, box.max);
  IndexBox cells;
  for (int axis = 0; axis < 3; ++axis) {
    const double end = finest.cells[axis] - 1;
    const double first = std::clamp(std::floor(low[axis] + rounding), 0.0, end);
    const double last = std::clamp(std::floor(high[axis] - rounding), first, end);
    cells.low[axis] = static_cast<int>(first) >> coarser;
    cells.high[axis] = (static_cast<int>(last) >> coarser) + 1;
  }
  return cells;
}

}  // namespace tacet
