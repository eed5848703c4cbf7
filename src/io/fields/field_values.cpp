#include "io/fields/field_values.hpp"

#include <algorithm>
#include <cmath>

#include "case/names.hpp"
#include "io/fields/field_mesh.hpp"
#include "io/fields/field_patch.hpp"
#include "observers/stencils/node_values.hpp"

namespace tacet {
namespace {

using Arrays = std::vector<std::vector<double>>;

/// The change of the stored velocity over one spacing along an axis: centred, else one-sided and
/// still of second order, else, in a gap of two nodes, of first.
Vec3 difference(const FieldPatch& flow, const Sheets& sheets, const Index3& point,
                const double* here, int axis, const Run* (&hints)[2]) {
  const auto velocity = [](const double* node) { return Vec3{node[1], node[2], node[3]}; };
  const auto find = [&](int steps) {
    const Index3 other = moved(point, axis, steps);
    const bool hidden = !sheets.empty() && sheets.lies_between(as_point(point), as_point(other));
    return hidden ? nullptr : flow.find(other, hints[steps < 0 ? 0 : 1]);
  };
  const double* below = find(-1);
  const double* above = find(1);
  if (below != nullptr && above != nullptr) return 0.5 * (velocity(above) - velocity(below));
  if (below == nullptr && above == nullptr) return {};
  const int side = above != nullptr ? 1 : -1;
  const Vec3 first = velocity(above != nullptr ? above : below) - velocity(here);
  const double* beyond = find(2 * side);
  if (beyond == nullptr) return side * first;
  return side * (2 * first - 0.5 * (velocity(beyond) - velocity(here)));
}

Arrays flow_at(const Solver& solver, int level, const RunSet& points) {
  const std::vector<FieldKind>& kinds = solver.setup().output.fields;
  const bool has_gradients = std::any_of(kinds.begin(), kinds.end(), [](FieldKind kind) {
    return kind == FieldKind::dilatation || kind == FieldKind::vorticity;
  });
  const Grid& grid = solver.mesh().levels[level].grid;
  const RunSet nodes = wrapped(points, grid.nodes, grid.periodic);
  const FieldPatch flow(solver, flow_field(solver), level, nodes, has_gradients ? 2 : 0);
  const Units& units = solver.units();
  const double rate = 1 / units.time_step(level);

  Arrays arrays(kinds.size());
  const Run* hint = nullptr;
  const Run* neighbor_hints[3][2] = {};
  points.for_each([&](const Index3& point) {
    const double* here = flow.find(point, hint);
    Vec3 along[3] = {};
    for (int axis = 0; has_gradients && axis < grid.dimension; ++axis) {
      along[axis] = rate * difference(flow, solver.mesh().levels[level].sheets, point, here, axis,
                                      neighbor_hints[axis]);
    }
    for (std::size_t k = 0; k < kinds.size(); ++k) {
      std::vector<double>& out = arrays[k];
      switch (kinds[k]) {
        case FieldKind::pressure:
          out.push_back(units.pressure(here[0]));
          break;
        case FieldKind::velocity:
          for (int axis = 0; axis < 3; ++axis) out.push_back(units.velocity(here[1 + axis], axis));
          break;
        case FieldKind::dilatation:
          out.push_back(along[0][0] + along[1][1] + along[2][2]);
          break;
        case FieldKind::vorticity:
          out.insert(out.end(), {along[1][2] - along[2][1], along[2][0] - along[0][2],
                                 along[0][1] - along[1][0]});
          break;
      }
    }
  });
  return arrays;
}

Arrays averages_at(const Solver& solver, const Averages& averages, int level,
                   const RunSet& points) {
  const Grid& grid = solver.mesh().levels[level].grid;
  const FieldPatch patch(solver, averages.field(), level,
                         wrapped(points, grid.nodes, grid.periodic), 0);
  const Units& units = solver.units();
  Arrays arrays(4);
  const Run* hint = nullptr;
  points.for_each([&](const Index3& point) {
    const double* mean = patch.find(point, hint);
    const double* variance = mean + flow_values;
    arrays[0].push_back(units.pressure(mean[0]));
    arrays[1].push_back(units.pressure(std::sqrt(variance[0])));
    for (int axis = 0; axis < 3; ++axis) {
      arrays[2].push_back(units.velocity(mean[1 + axis], axis));
      arrays[3].push_back(units.speed_scale() * std::sqrt(variance[1 + axis]));
    }
  });
  return arrays;
}

}  // namespace

FieldValues present_values(const Solver& solver) {
  FieldValues values;
  for (const FieldKind kind : solver.setup().output.fields) {
    const bool is_vector = kind == FieldKind::velocity || kind == FieldKind::vorticity;
    values.arrays.push_back({word_for(kind), is_vector ? 3 : 1});
  }
  values.at = [&solver](int level, const RunSet& points) { return flow_at(solver, level, points); };
  return values;
}

FieldValues averaged_values(const Solver& solver, const Averages& averages) {
  return {{{"pressure_mean", 1}, {"pressure_rms", 1}, {"velocity_mean", 3}, {"velocity_rms", 3}},
          [&solver, &averages](int level, const RunSet& points) {
            return averages_at(solver, averages, level, points);
          }};
}

}  // namespace tacet
