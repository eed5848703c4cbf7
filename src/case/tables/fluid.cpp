#include "case/tables/check_flow.hpp"
#include "case/tables/shared_keys.hpp"
#include "case/tables/tables.hpp"

namespace tacet {
namespace {

using key::Range;

Section declare_fluid(const TableSlot& slot) {
  Fluid& fluid = slot.setup.fluid;
  const auto check_speed = [&fluid](const Entry& entry) {
    check_mach(entry, norm(fluid.velocity) / fluid.sound_speed, "");
  };
  return Section({
      key::number("sound_speed", fluid.sound_speed, Range::positive).required(),
      key::number("density", fluid.density, Range::positive).required(),
      key::number("viscosity", fluid.viscosity, Range::positive).required(),
      key::vector("velocity", fluid.velocity).within(mach_range(), check_speed),
      key::vector("acceleration", fluid.acceleration),
  });
}

}  // namespace

const Table fluid_table{"fluid", Occurs::always, Restart::fixed, declare_fluid};

}  // namespace tacet
