#include "case/tables/check_flow.hpp"
#include "case/tables/shared_keys.hpp"
#include "case/tables/tables.hpp"

namespace tacet {
namespace {

Section declare_initial(const TableSlot& slot) {
  const Case& setup = slot.setup;
  Initial& initial = slot.setup.initial;
  const auto of_fluid = [&reading = slot.reading] { return reading.root->at("fluid").origin(); };
  const auto fluid_density = [&, of_fluid](const Entry& /*table*/) {
    initial.density = {"", setup.fluid.density, of_fluid()};
  };
  const auto free_stream = [&, of_fluid](const Entry& /*table*/) {
    initial.velocity = uniform_velocity(setup.fluid.velocity, of_fluid());
  };
  const auto check_density = [&](const Entry& entry) {
    check_above(entry, initial.density, 0, setup.domain.box, setup);
  };
  return Section({
      key::formula("density", initial.density)
          .defaults_to("fluid.density", fluid_density)
          .within("> 0", check_density),
      velocity_key(initial.velocity, setup.domain.box, setup)
          .defaults_to("fluid.velocity", free_stream),
  });
}

}  // namespace

const Table initial_table{"initial", Occurs::by_default, Restart::fixed, declare_initial};

}  // namespace tacet
