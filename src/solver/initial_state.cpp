#include "solver/initial_state.hpp"

#include <stdexcept>

#include "solver/plan/faces.hpp"
#include "solver/runtime.hpp"
#include "solver/units.hpp"

namespace tacet {
namespace {

constexpr std::size_t batch_nodes = 1 << 15;
constexpr std::size_t values_per_node = 4;

/// Nodes along x within one row of storage.
struct Stretch {
  Index3 first;
  int count;
  std::size_t place;  // of the first, in its batch
};

/// The formulas of the initial state, for one thread.
class InitialFlow {
 public:
  InitialFlow(const Case& setup, const FlowOverlay& overlay)
      : setup_(setup),
        overlay_(overlay),
        units_(setup),
        density_(setup.initial.density, setup.constants) {
    for (const Formula& formula : setup.initial.velocity) {
      velocity_.emplace_back(formula, setup.constants);
    }
  }

  void evaluate(const Grid& grid, const Stretch& stretch, std::vector<double>& values) {
    double* out = &values[stretch.place * values_per_node];
    Index3 node = stretch.first;
    for (int n = 0; n < stretch.count; ++n, ++node[0]) {
      const Vec3 position = grid.position(node);
      const auto [density, velocity] = flow_at(position);
      *out++ = units_.stored_density(density);
      for (int axis = 0; axis < 3; ++axis) *out++ = units_.stored_velocity(velocity[axis], axis);
    }
  }

 private:
  PointFlow flow_at(const Vec3& position) {
    const Initial& initial = setup_.initial;
    PointFlow flow{density_(position),
                   {velocity_[0](position), velocity_[1](position), velocity_[2](position)}};
    if (overlay_) flow = overlay_(position, flow);
    check_density(setup_, flow.density, position,
                  overlay_ ? initial.from_origin : initial.density.origin);
    check_speed(setup_, flow.velocity, position,
                overlay_ ? initial.from_origin : initial.velocity[0].origin);
    return flow;
  }

  const Case& setup_;
  const FlowOverlay& overlay_;
  Units units_;
  FormulaEvaluator density_;
  std::vector<FormulaEvaluator> velocity_;
};

}  // namespace

void evaluate_initial_state(const Case& setup, const LocalLevel& local, const PrimitiveSink& sink) {
  evaluate_initial_state(setup, local, {}, sink);
}

void evaluate_initial_state(const Case& setup, const LocalLevel& local, const EarlierFlow& earlier,
                            const PrimitiveSink& sink) {
  if (!setup.initial.from.empty() && !earlier) {
    throw std::logic_error("a case with initial.from needs SolverOptions::earlier_flow");
  }
  const FlowOverlay overlay = earlier ? earlier(local) : FlowOverlay();
  const std::size_t threads = host_threads();
  std::vector<InitialFlow> flows;
  flows.reserve(threads);
  while (flows.size() < threads) flows.emplace_back(setup, overlay);

  std::vector<Stretch> stretches;
  std::vector<Slot> slots;
  std::vector<double> values;
  const auto finish_batch = [&] {
    values.resize(slots.size() * values_per_node);
    // In order, so that an error names the same node on any number of threads.
    on_host_threads([&](std::size_t thread) {
      const std::size_t end = stretches.size() * (thread + 1) / threads;
      for (std::size_t i = stretches.size() * thread / threads; i < end; ++i) {
        flows[thread].evaluate(local.grid(), stretches[i], values);
      }
    });
    sink(slots, values);
    stretches.clear();
    slots.clear();
  };
  local.for_each_stretch(local.owned() | local.ghosts(), [&](Index3 first, Slot slot, int count) {
    stretches.push_back({first, count, slots.size()});
    for (int n = 0; n < count; ++n) slots.push_back(slot + n);
    if (slots.size() >= batch_nodes) finish_batch();
  });
  finish_batch();
}

}  // namespace tacet
