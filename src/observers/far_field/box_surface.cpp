#include "observers/far_field/box_surface.hpp"

#include <algorithm>
#include <cmath>

#include "mesh/numbered_set.hpp"
#include "observers/stencils/polynomial_weights.hpp"
#include "observers/stencils/region.hpp"
#include "observers/stencils/stencil.hpp"

namespace tacet {
namespace {

/// The weights of the nodes from `first` on in the integral over one cell, along one axis.
struct CellRule {
  int first = 0;
  std::vector<double> weights;
};

/// Integrates the cubic around the cell over its part between `low` and `high`.
CellRule cell_rule(const Grid& grid, int axis, int cell, double low, double high) {
  const int count = grid.periodic[axis] ? 4 : std::min(4, grid.nodes[axis]);
  CellRule rule{cell - 1, std::vector<double>(count)};
  if (!grid.periodic[axis]) rule.first = std::clamp(rule.first, 0, grid.nodes[axis] - count);
  const double begin = std::max<double>(low, cell);
  const double half = (std::min<double>(high, cell + 1) - begin) / 2;
  for (const double gauss : {1 - 1 / std::sqrt(3.0), 1 + 1 / std::sqrt(3.0)}) {
    const std::vector<double> weights = lagrange_weights(count, begin + gauss * half - rule.first);
    for (int i = 0; i < count; ++i) rule.weights[i] += half * grid.spacing * weights[i];
  }
  return rule;
}

/// Adds the part of a face that lies in one level's leaves.
void add_face_part(const Mesh& mesh, int level, const Box& face, int axis, double direction,
                   std::vector<SurfacePanel>& panels) {
  const Grid& grid = mesh.levels[level].grid;
  const RunSet cells = clip(mesh.levels[level].leaves, cells_in_box(mesh, level, face));
  if (cells.empty()) return;
  const int a = axis == 0 ? 1 : 0;
  const int b = axis == 2 ? 1 : 2;
  const Vec3 low = lattice_coordinates(grid, face.min);
  const Vec3 high = lattice_coordinates(grid, face.max);

  IndexBox reach = cells.bounds();
  for (const int along : {a, b}) {
    reach.low[along] -= 2;
    reach.high[along] += 3;
  }
  const NumberedSet places{RunSet(reach)};
  std::vector<double> areas(places.size());
  cells.for_each([&](const Index3& cell) {
    const CellRule first = cell_rule(grid, a, cell[a], low[a], high[a]);
    const CellRule second = cell_rule(grid, b, cell[b], low[b], high[b]);
    const Run* hint = nullptr;
    Index3 place = cell;
    place[b] = second.first;
    for (const double height : second.weights) {
      place[a] = first.first;
      for (const double width : first.weights) {
        areas[places.number(place, hint)] += width * height;
        ++place[a];
      }
      ++place[b];
    }
  });

  auto area = areas.begin();
  places.set().for_each([&](const Index3& place) {
    SurfacePanel panel{grid.position(place), {}, *area++};
    panel.center[axis] = face.min[axis];
    panel.normal[axis] = direction;
    if (panel.area != 0 && !is_in_a_body(mesh, panel.center)) panels.push_back(panel);
  });
}

bool spans_period(const Grid& grid, const Box& box, int axis) {
  return grid.periodic[axis] &&
         (box.max[axis] - box.min[axis]) / grid.spacing > grid.cells[axis] - 1e-3;
}

}  // namespace

std::vector<SurfacePanel> box_panels(const Mesh& mesh, const Box& box,
                                     const std::array<bool, face_count>& open) {
  std::vector<SurfacePanel> panels;
  for (int number = 0; number < face_count; ++number) {
    const int axis = number / 2;
    const bool upper = number % 2 == 1;
    if (open[number] || spans_period(mesh.levels[0].grid, box, axis)) continue;
    Box face = box;
    face.min[axis] = face.max[axis] = upper ? box.max[axis] : box.min[axis];
    for (int level = 0; level < mesh.level_count(); ++level) {
      add_face_part(mesh, level, face, axis, upper ? 1 : -1, panels);
    }
  }
  return panels;
}

}  // namespace tacet
