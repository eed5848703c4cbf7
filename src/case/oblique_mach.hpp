#pragma once

#include <algorithm>

#include "case/case.hpp"

namespace tacet {

/// Up to this Mach number, a stream in any direction needs no more damping than H-RR's own.
inline constexpr double calm_oblique_mach = 0.1;

/// The damping that a faster oblique stream gets is enough up to this σ.
inline constexpr double most_oblique_sigma = 0.98;

/// The Mach number of the free stream, or of a uniform initial flow, if that is not along an axis.
inline double oblique_mach(const Case& setup) {
  Vec3 initial{};
  for (int axis = 0; axis < 3; ++axis) {
    const Formula& formula = setup.initial.velocity[axis];
    initial[axis] = formula.is_number() ? formula.value : setup.fluid.velocity[axis];
  }
  const auto oblique_speed = [](const Vec3& v) {
    return std::count(v.begin(), v.end(), 0.0) < 2 ? norm(v) : 0;
  };
  return std::max(oblique_speed(setup.fluid.velocity), oblique_speed(initial)) /
         setup.fluid.sound_speed;
}

}  // namespace tacet
