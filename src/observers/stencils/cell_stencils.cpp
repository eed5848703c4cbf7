#include "observers/stencils/cell_stencils.hpp"

#include <algorithm>
#include <optional>

namespace tacet {
namespace {

bool has_bit(int bits, int axis) { return (bits >> axis & 1) != 0; }

/// The cell that has the node at one corner, and lies below it along the axes in the bits `below`.
std::optional<CellStencils> cell_beside(const Mesh& mesh, const Term& node, int below) {
  const int dimension = mesh.levels[node.level].grid.dimension;
  const Sheets& sheets = mesh.levels[node.level].sheets;
  const int corners = 1 << dimension;
  CellStencils stencils;
  for (int corner = 0; corner < corners; ++corner) {
    Index3 place = node.node;
    for (int axis = 0; axis < dimension; ++axis) {
      place[axis] += (has_bit(corner, axis) ? 1 : 0) - (has_bit(below, axis) ? 1 : 0);
    }
    const std::optional<Term> term = find_node(mesh, node.level, place);
    if (!term || sheets.lies_between(as_point(node.node), as_point(place))) return std::nullopt;
    stencils[0].push_back({term->level, term->node, 1.0 / corners});
    for (int axis = 0; axis < dimension; ++axis) {
      const double weight = (has_bit(corner, axis) ? 2.0 : -2.0) / corners;
      stencils[1 + axis].push_back({term->level, term->node, weight});
    }
  }
  return stencils;
}

}  // namespace

CellStencils cell_stencils(const Mesh& mesh, const Vec3& point) {
  // The nodes that interpolate to the point lie on its side of any wall, the nearest weighing most.
  Stencil near = point_stencil(mesh, point);
  std::stable_sort(near.begin(), near.end(),
                   [](const Term& a, const Term& b) { return a.weight > b.weight; });
  for (const Term& node : near) {
    const Grid& grid = mesh.levels[node.level].grid;
    const Vec3 x = lattice_coordinates(grid, point);
    int toward_point = 0;
    for (int axis = 0; axis < grid.dimension; ++axis) {
      if (x[axis] < node.node[axis]) toward_point |= 1 << axis;
    }
    for (int turned = 0; turned < 1 << grid.dimension; ++turned) {
      if (const auto stencils = cell_beside(mesh, node, toward_point ^ turned)) return *stencils;
    }
  }
  return {};
}

}  // namespace tacet
