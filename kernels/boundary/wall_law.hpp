#pragma once

#include <cmath>

#include "kernels/device/function.hpp"

// Each law gives the wall's stress over the density, u_τ², from the speed at a height above it.
namespace tacet {

/// u⁺ = y⁺ up to 11.81, and 8.3·(y⁺)^(1/7) above.
template <class Real>
TACET_FUNCTION Real power_law_friction(Real speed, Real height, Real viscosity) {
  constexpr auto factor = Real(0.0246384475);  // 8.3^(-7/4)
  const Real viscous_speed = viscosity / height;
  const Real laminar = viscous_speed * speed;
  const Real turbulent = factor * speed * std::sqrt(speed * std::sqrt(laminar));
  return laminar > turbulent ? laminar : turbulent;
}

/// u⁺ = [ln y⁺ - 2 ln((s + 1)/2) + 2(s - 1)]/κ + C with s = √(1 + p⁺y⁺), and u⁺ = y⁺ where that
/// gives more friction. `gradient` is that of p/ρ along the flow; only an adverse one counts.
template <class Real>
TACET_FUNCTION Real afzal_friction(Real speed, Real height, Real viscosity, Real gradient) {
  constexpr auto kappa = Real(0.41);
  constexpr auto intercept = Real(5.2);
  const Real laminar = viscosity * speed / height;
  const Real rise = gradient > 0 ? gradient * height : 0;
  const bool separated = kappa * speed <= 2 * std::sqrt(rise);
  if (separated || speed * height < 100 * viscosity) return laminar;
  // The speed is convex in u_τ, so Newton's method cannot miss the root.
  Real u_tau = std::sqrt(power_law_friction(speed, height, viscosity));
  for (int iteration = 0; iteration < 4; ++iteration) {
    const Real s = rise > 0 ? std::sqrt(1 + rise / (u_tau * u_tau)) : 1;
    const Real log_part =
        std::log(4 * height * u_tau / (viscosity * (s + 1) * (s + 1))) + kappa * intercept;
    const Real step = (u_tau * (log_part + 2 * (s - 1)) - kappa * speed) / (log_part + 1);
    u_tau -= step;
    // What is left is about a twentieth of the square of the relative step.
    if (step * step < Real(sizeof(Real) == 8 ? 1e-14 : 1e-5) * u_tau * u_tau) break;
  }
  return u_tau * u_tau > laminar ? u_tau * u_tau : laminar;
}

}  // namespace tacet
