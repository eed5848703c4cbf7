#include "observers/sampling/averages.hpp"

#include <utility>

#include "observers/schedule.hpp"
#include "observers/stencils/body_surface.hpp"
#include "observers/stencils/region.hpp"

namespace tacet {
namespace {

/// This rank's, level by level.
std::vector<RunSet> averaged_nodes(const Solver& solver) {
  const Mesh& mesh = solver.mesh();
  const Output& output = solver.setup().output;
  std::vector<RunSet> nodes;
  for (int l = 0; l < mesh.level_count(); ++l) {
    nodes.push_back(solver.local(l).owned());
    if (!output.region) continue;
    const RunSet cells = clip(mesh.levels[l].leaves, cells_in_box(mesh, l, *output.region));
    nodes[l] = nodes[l] & mesh.levels[l].grid.corners(cells);
  }
  if (!output.region || !output.surface) return nodes;
  for (std::size_t body = 0; body < mesh.bodies.size(); ++body) {
    const StencilTable stencils = wall_stencils(solver, body_panels(solver.setup(), mesh, body));
    for (int l = 0; l < mesh.level_count(); ++l) nodes[l] = nodes[l] | stencils.nodes(l);
  }
  return nodes;
}

}  // namespace

Averages::Averages(const Solver& solver)
    : first_step_(first_step_from(solver.setup(), solver.setup().output.average_from.value_or(0))) {
  for (RunSet& nodes : averaged_nodes(solver)) {
    const LocalLevel& local = solver.local(static_cast<int>(levels_.size()));
    DeviceVector<Slot> slots("Tacet::Averages::slots", local.slots(nodes));
    DeviceVector<double> values("Tacet::Averages::values", slots.size() * average_values);
    levels_.push_back({NumberedSet(std::move(nodes)), std::move(slots), std::move(values)});
  }
}

void Averages::sample(const Solver& solver) {
  if (solver.steps() < first_step_) return;
  const double share = 1.0 / static_cast<double>(++samples_);
  for (int l = 0; l < solver.mesh().level_count(); ++l) {
    const Level& level = levels_[l];
    launch(level.slots.size(), UpdateAverages{solver.state(l), level.slots.data(),
                                              level.values.data(), level.nodes.size(), share});
  }
}

std::vector<StoredArray> Averages::stored_arrays() {
  std::vector<StoredArray> arrays;
  arrays.reserve(levels_.size());
  for (int l = 0; l < static_cast<int>(levels_.size()); ++l) {
    arrays.push_back({"averages", l, average_values, levels_[l].nodes.set(),
                      [this, l](const RunSet& part) { return read(l, part); },
                      [this, l](const RunSet& part, const std::vector<double>& values) {
                        copy(l, part, {"Tacet::Averages::list", values}, false);
                      }});
  }
  return arrays;
}

std::vector<double> Averages::save() {
  return {static_cast<double>(first_step_), static_cast<double>(samples_)};
}

void Averages::restore(const std::vector<double>& saved) {
  // A restart with another start time discards what was gathered.
  const bool same_start = saved.size() == 2 && saved[0] == static_cast<double>(first_step_);
  samples_ = same_start ? static_cast<std::int64_t>(saved[1]) : 0;
}

NodeField Averages::field() const {
  return {average_values, [this](int level, const RunSet& part) { return read(level, part); }};
}

std::vector<double> Averages::read(int level, const RunSet& part) const {
  const DeviceVector<double> list("Tacet::Averages::list", part.size() * average_values);
  copy(level, part, list, true);
  return list.download();
}

void Averages::copy(int level, const RunSet& part, const DeviceVector<double>& list,
                    bool to_list) const {
  const Level& kept = levels_[level];
  std::vector<std::int64_t> numbers;
  numbers.reserve(part.size());
  const Run* hint = nullptr;
  part.for_each([&](const Index3& node) { numbers.push_back(kept.nodes.number(node, hint)); });
  const DeviceVector<std::int64_t> on_device("Tacet::Averages::numbers", numbers);
  launch(numbers.size(), CopyAverages{on_device.data(), kept.values.data(), kept.nodes.size(),
                                      list.data(), to_list});
  wait_for_device();
}

}  // namespace tacet
