#include "solver/initial_state.hpp"

#include "solver/plan/faces.hpp"
#include "solver/units.hpp"

namespace tacet {

void evaluate_initial_state(const Case& setup, const LocalLevel& local, const PrimitiveSink& sink) {
  constexpr std::size_t batch = 1 << 15;
  const Initial& initial = setup.initial;
  const Units units(setup);
  FormulaEvaluator density_at(initial.density, setup.constants);
  std::vector<FormulaEvaluator> velocity_at;
  for (const Formula& formula : initial.velocity)
    velocity_at.emplace_back(formula, setup.constants);

  std::vector<Slot> slots;
  std::vector<double> values;
  local.for_each_stretch(local.owned() | local.ghosts(), [&](Index3 node, Slot slot, int count) {
    for (int n = 0; n < count; ++n, ++node[0]) {
      const Vec3 position = local.grid().position(node);
      const double density = density_at(position);
      const Vec3 velocity{velocity_at[0](position), velocity_at[1](position),
                          velocity_at[2](position)};
      check_density(setup, density, position, initial.density.origin);
      check_speed(setup, velocity, position, initial.velocity[0].origin);
      slots.push_back(slot + n);
      values.push_back(units.stored_density(density));
      for (int axis = 0; axis < 3; ++axis)
        values.push_back(units.stored_velocity(velocity[axis], axis));
    }
    if (slots.size() < batch) return;
    sink(slots, values);
    slots.clear();
    values.clear();
  });
  sink(slots, values);
}

}  // namespace tacet
