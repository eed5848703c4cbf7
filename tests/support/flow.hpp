#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "case/read_case.hpp"
#include "mesh/mesh.hpp"
#include "solver/solver.hpp"

namespace tacet::test {

/// A fluid whose SI units are the lattice units of a grid with spacing 1.
inline const std::string lattice_fluid =
    "[fluid]\nsound_speed = 0.57735026918962576\ndensity = 1.0\nviscosity = 1e-3\n";

struct NodeValue {
  int level;
  Index3 node;
  Vec3 position;
  double pressure;
  Vec3 velocity;
};

/// A case, initialised and ready to step.
class Flow {
 public:
  explicit Flow(const std::string& text, const std::vector<std::string>& overrides = {},
                const SolverOptions& options = {}, const Communicator& ranks = Communicator::self())
      : setup(parse_case(text, "test.toml", overrides)),
        mesh(make_mesh(setup)),
        solver(make_solver(setup, mesh, ranks, options)) {
    solver->initialize();
  }

  void advance(std::int64_t steps) const {
    for (std::int64_t n = 0; n < steps; ++n) solver->step();
    solver->check_health();
  }
  void finish() const { advance(setup.time.steps - solver->steps()); }

  /// This rank's nodes, level by level, in SI units.
  std::vector<NodeValue> nodes() const {
    solver->synchronize();
    const Units& units = solver->units();
    std::vector<NodeValue> all;
    for (int level = 0; level < mesh.level_count(); ++level) {
      const LocalLevel& local = solver->local(level);
      const std::vector<double> values = solver->read(level, local.slots(local.owned()), 4);
      const double* v = values.data();
      local.owned().for_each([&](const Index3& node) {
        all.push_back(
            {level, node, local.grid().position(node), units.pressure(v[0]),
             Vec3{units.velocity(v[1], 0), units.velocity(v[2], 1), units.velocity(v[3], 2)}});
        v += 4;
      });
    }
    return all;
  }

  /// The largest magnitude of `measure` over this rank's nodes; NaN if any is.
  double largest(const std::function<double(const NodeValue&)>& measure) const {
    double most = 0;
    for (const NodeValue& node : nodes()) {
      const double size = std::abs(measure(node));
      if (std::isnan(size)) return size;
      most = std::max(most, size);
    }
    return most;
  }

  const Case setup;
  const Mesh mesh;
  const std::unique_ptr<Solver> solver;
};

}  // namespace tacet::test
