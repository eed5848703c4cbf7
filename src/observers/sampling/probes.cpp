#include "observers/sampling/probes.hpp"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

#include "base/text.hpp"
#include "case/names.hpp"
#include "kernels/device/array.hpp"
#include "observers/sampling/probe_kernel.hpp"

namespace tacet {
namespace {

[[noreturn]] void refuse(const ProbeSet& set, std::size_t probe, const std::string& cause) {
  throw InputError(set.origin, fmt::format("probe {} of {} {}", probe, in_quotes(set.name), cause));
}

StencilTable probe_stencils(const Solver& solver) {
  std::vector<std::pair<const ProbeSet*, std::size_t>> probes;
  for (const ProbeSet& set : solver.setup().probes) {
    for (std::size_t i = 0; i < set.points.size(); ++i) probes.emplace_back(&set, i);
  }
  return share_stencils(solver, probes.size(), [&](std::size_t probe) {
    const auto [set, i] = probes[probe];
    Stencil stencil = point_stencil(solver.mesh(), set->points[i]);
    if (stencil.empty()) refuse(*set, i, "lies in a gap that holds no fluid node");
    return stencil;
  });
}

/// The stored moments that a set writes, in the order of its columns.
std::vector<int> written_moments(const ProbeSet& set, int dimension) {
  std::vector<int> moments;
  if (set.pressure) moments.push_back(0);
  for (int axis = 0; set.velocity && axis < dimension; ++axis) moments.push_back(1 + axis);
  return moments;
}

class Probes : public Observer {
 public:
  explicit Probes(const Solver& solver)
      : setup_(solver.setup()),
        ranks_(solver.ranks()),
        units_(solver.units()),
        stencils_(solver, probe_stencils(solver)),
        sums_("Tacet::Probes::sums", batch_steps * stencils_.points().size() * flow_values) {
    for (const ProbeSet& set : setup_.probes) count_ += set.points.size();
    times_.reserve(batch_steps);
  }

  std::vector<SeriesHeader> series() const override {
    std::vector<SeriesHeader> headers;
    for (const ProbeSet& set : setup_.probes) {
      SeriesHeader header{"probes", set.name, {}};
      for (const int moment : written_moments(set, setup_.domain.dimension)) {
        const std::string quantity = moment == 0 ? "p" : "u" + axis_names()[moment - 1];
        for (std::size_t i = 0; i < set.points.size(); ++i) {
          header.columns.push_back(fmt::format("{}_{}", quantity, i));
        }
      }
      headers.push_back(std::move(header));
    }
    return headers;
  }

  void sample(const Solver& solver) override {
    if (times_.size() == batch_steps) throw std::logic_error("the probes were not drained");
    const std::size_t rows = stencils_.points().size();
    for_each(
        SampleProbes::label, rows,
        SampleProbes{stencils_.view(solver), sums_.data() + times_.size() * rows * flow_values});
    times_.push_back(solver.time());
  }

  std::vector<std::vector<double>> drain() override {
    const std::vector<double> stored = sum_over_ranks();
    std::vector<std::vector<double>> tables(setup_.probes.size());
    const double* first = stored.data();
    for (const double time : times_) {
      for (std::size_t s = 0; s < tables.size(); ++s) {
        tables[s].push_back(time);
        append_columns(setup_.probes[s], first, tables[s]);
        first += setup_.probes[s].points.size() * flow_values;
      }
    }
    times_.clear();
    return tables;
  }

 private:
  /// By time, probe and moment.
  std::vector<double> sum_over_ranks() const {
    std::vector<double> all(times_.size() * count_ * flow_values);
    const std::vector<double> mine = download(sums_);
    auto value = mine.begin();
    for (std::size_t t = 0; t < times_.size(); ++t) {
      for (const std::int64_t probe : stencils_.points()) {
        for (int m = 0; m < flow_values; ++m)
          all[(t * count_ + probe) * flow_values + m] = *value++;
      }
    }
    ranks_.sum_in_place(all);
    return all;
  }

  void append_columns(const ProbeSet& set, const double* stored, std::vector<double>& row) const {
    for (const int m : written_moments(set, setup_.domain.dimension)) {
      for (std::size_t i = 0; i < set.points.size(); ++i) {
        const double value = stored[i * flow_values + m];
        row.push_back(m == 0 ? units_.pressure(value) : units_.velocity(value, m - 1));
      }
    }
  }

  const Case& setup_;
  Communicator ranks_;
  Units units_;
  DeviceStencils stencils_;
  Array<double> sums_;
  std::size_t count_ = 0;
  std::vector<double> times_;  // of the samples since the last drain
};

}  // namespace

void check_probes(const Case& setup, const Mesh& mesh) {
  for (const ProbeSet& set : setup.probes) {
    for (std::size_t i = 0; i < set.points.size(); ++i) {
      const Vec3& point = set.points[i];
      for (std::size_t b = 0; b < mesh.bodies.size(); ++b) {
        if (!mesh.bodies[b]->contains(point)) continue;
        const double depth = norm(mesh.bodies[b]->nearest(point).position - point);
        if (depth <= 0.5 * mesh.levels[mesh.level_at(point)].grid.spacing) continue;
        refuse(set, i,
               fmt::format("lies {:.3g} m inside the body {}", depth,
                           in_quotes(setup.bodies[b].name)));
      }
    }
  }
}

std::unique_ptr<Observer> make_probes(const Solver& solver) {
  check_probes(solver.setup(), solver.mesh());
  return std::make_unique<Probes>(solver);
}

}  // namespace tacet
