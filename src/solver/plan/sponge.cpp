#include "solver/plan/sponge.hpp"

#include <algorithm>
#include <cmath>

namespace tacet {
namespace {

// The rate at the face, in units of c0 over the thickness. With a quadratic rise, sound that
// crosses the sponge twice keeps exp(-2·10/3) = 0.13% of its amplitude.
constexpr double peak_rate = 10;

}  // namespace

double sponge_keep(const Sponge& sponge, const Grid& grid, int axis, int coordinate) {
  if (sponge.thickness <= 0 || axis >= grid.dimension) return 1;
  const double thickness = sponge.thickness / grid.spacing;
  double depth = 0;
  for (int side = 0; side < 2; ++side) {
    if (!sponge.faces[2 * axis + side]) continue;
    const int from_face = side == 0 ? coordinate : grid.cells[axis] - coordinate;
    depth = std::max(depth, 1 - from_face / thickness);
  }
  return std::exp(-sponge.strength * peak_rate * depth * depth / (std::sqrt(3.0) * thickness));
}

double sponge_keep(const Sponge& sponge, const Grid& grid, const Index3& node) {
  return sponge_keep(sponge, grid, 0, node[0]) * sponge_keep(sponge, grid, 1, node[1]) *
         sponge_keep(sponge, grid, 2, node[2]);
}

}  // namespace tacet
