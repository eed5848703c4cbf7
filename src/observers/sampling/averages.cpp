#include "observers/sampling/averages.hpp"

#include <utility>

#include "kernels/device/array.hpp"
#include "mesh/numbered_set.hpp"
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

class Averages::Level {
 public:
  Level(const LocalLevel& local, RunSet nodes)
      : slots_(upload("Tacet::Averages::slots", local.slots(nodes))),
        values_("Tacet::Averages::values", slots_.size() * average_values),
        nodes_(std::move(nodes)) {}

  const RunSet& nodes() const { return nodes_.set(); }

  void update(StateHandle state, double share) const {
    for_each(UpdateAverages::label, slots_.size(),
             UpdateAverages{state, slots_.data(), values_.data(), nodes_.size(), share});
  }

  std::vector<double> read(const RunSet& part) const {
    const Array<double> list("Tacet::Averages::list", part.size() * average_values);
    copy(part, list, Direction::to_list);
    return download(list);
  }

  void write(const RunSet& part, const std::vector<double>& values) const {
    copy(part, upload("Tacet::Averages::list", values), Direction::from_list);
  }

 private:
  enum class Direction { to_list, from_list };

  void copy(const RunSet& part, const Array<double>& list, Direction direction) const {
    std::vector<std::int64_t> numbers;
    numbers.reserve(part.size());
    const Run* hint = nullptr;
    part.for_each([&](const Index3& node) { numbers.push_back(nodes_.number(node, hint)); });
    const Array<std::int64_t> on_device = upload("Tacet::Averages::numbers", numbers);
    for_each(CopyAverages::label, numbers.size(),
             CopyAverages{on_device.data(), values_.data(), nodes_.size(), list.data(),
                          direction == Direction::to_list});
    Exec().fence();
  }

  Array<Slot> slots_;
  Array<double> values_;
  NumberedSet nodes_;
};

Averages::Averages(const Solver& solver)
    : first_step_(first_step_from(solver.setup(), averages_start(solver.setup()).value_or(0))) {
  for (RunSet& nodes : averaged_nodes(solver)) {
    const LocalLevel& local = solver.local(static_cast<int>(levels_.size()));
    levels_.push_back(std::make_shared<Level>(local, std::move(nodes)));
  }
}

void Averages::sample(const Solver& solver) {
  if (solver.steps() < first_step_) return;
  const double share = 1.0 / static_cast<double>(++samples_);
  for (int l = 0; l < solver.mesh().level_count(); ++l) levels_[l]->update(solver.state(l), share);
}

std::vector<StoredArray> Averages::stored_arrays() {
  std::vector<StoredArray> arrays;
  arrays.reserve(levels_.size());
  for (const std::shared_ptr<Level>& level : levels_) {
    arrays.push_back({"averages", static_cast<int>(arrays.size()), average_values, level->nodes(),
                      [level](const RunSet& part) { return level->read(part); },
                      [level](const RunSet& part, const std::vector<double>& values) {
                        level->write(part, values);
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
  return {average_values,
          [this](int level, const RunSet& part) { return levels_[level]->read(part); }};
}

}  // namespace tacet
