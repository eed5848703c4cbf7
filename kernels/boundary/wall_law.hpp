#pragma once

#include <cmath>

#include "kernels/device/function.hpp"
#include "kernels/device/lanes.hpp"

// Each law gives the wall's stress over the density, u_τ², from the speed at a height above it.
namespace tacet {

/// u⁺ = y⁺ up to 11.81, and 8.3·(y⁺)^(1/7) above.
template <class T>
TACET_FUNCTION T power_law_friction(T speed, T height, T viscosity) {
  constexpr auto factor = Scalar<T>(0.0246384475);  // 8.3^(-7/4)
  const T laminar = viscosity / height * speed;
  return larger(laminar, factor * speed * square_root(speed * square_root(laminar)));
}

/// u⁺ = [ln y⁺ - 2 ln((s + 1)/2) + 2(s - 1)]/κ + C with s = √(1 + p⁺y⁺), and u⁺ = y⁺ where that
/// gives more friction. `gradient` is that of p/ρ along the flow; only an adverse one counts.
template <class T>
TACET_FUNCTION T afzal_friction(T speed, T height, T viscosity, T gradient) {
  using Real = Scalar<T>;
  constexpr auto kappa = Real(0.41);
  constexpr auto intercept = Real(5.2);
  constexpr auto sublayer = Real(100);  // u⁺y⁺, well inside the viscous one
  // What is left after a step is about a twentieth of the square of its relative size.
  constexpr auto last_step = Real(sizeof(Real) == 8 ? 1e-14 : 1e-5);
  const T laminar = viscosity * speed / height;
  const T rise = larger(gradient * height, T{});
  const auto turbulent =
      kappa * speed > 2 * square_root(rise) && speed * height >= sublayer * viscosity;
  // The speed is convex in u_τ, so Newton's method cannot miss the root.
  T u_tau = square_root(power_law_friction(speed, height, viscosity));
  auto moving = turbulent;
  for (int iteration = 0; iteration < 4 && any_lane(moving); ++iteration) {
    const T s = square_root(1 + rise / (u_tau * u_tau));
    const T log_part =
        logarithm(4 * height * u_tau / (viscosity * (s + 1) * (s + 1))) + kappa * intercept;
    const T step = (u_tau * (log_part + 2 * (s - 1)) - kappa * speed) / (log_part + 1);
    u_tau -= moving ? step : T{};
    moving = moving && step * step >= last_step * u_tau * u_tau;
  }
  return turbulent ? larger(u_tau * u_tau, laminar) : laminar;
}

}  // namespace tacet
