#include "solver/plan/oblique_stream.hpp"

#include <algorithm>
#include <cmath>

#include "case/oblique_mach.hpp"

namespace tacet {

ObliqueDamping oblique_damping(const Case& setup) {
  const double mach = oblique_mach(setup);
  if (mach <= calm_oblique_mach) return {};
  // By a von Neumann analysis, these are about twice what stops all growth up to Mach 0.3.
  const double strength = std::pow(mach, 4);
  return {0.05 * strength, std::min(setup.numerics.sigma, 1.5 * strength)};
}

}  // namespace tacet
