#pragma once

#include "kernels/lattice/collision.hpp"
#include "kernels/lattice/node.hpp"

namespace tacet {

template <class Real>
TACET_FUNCTION Differences<Real> scaled(Differences<Real> d, Real factor) {
  for (auto& axis : d.along) {
    for (Real& value : axis) value *= factor;
  }
  return d;
}

/// The two levels that meet at an interface. Differences are those of the fine level.
template <class Real>
struct LevelPair {
  Physics<Real> fine;
  Physics<Real> coarse;

  /// R = τ_f / 2τ_c, which takes an off-equilibrium part from the coarse level to the fine one:
  /// eq. (24).
  TACET_FUNCTION Real rescaling(const Differences<Real>& d) const {
    // For the same gradient, the coarse eddy viscosity is twice the fine one in lattice units.
    const Real tau = local_tau(d, fine);
    return tau / (2 * (coarse.tau + 2 * (tau - fine.tau)));
  }

  /// The coarse node after collision, from the fine one before it, without equilibrium flux:
  /// eq. (38), then eq. (3).
  TACET_FUNCTION Moments<Real> collide_as_coarse(Moments<Real> node, const Differences<Real>& d,
                                                 bool from_differences) const {
    const Real factor = 1 / rescaling(d);
    for (Real& flux : node.flux) flux *= factor;
    return collide_node(with_equilibrium(node, coarse), scaled(d, splat<Real>(2)), coarse,
                        from_differences);
  }
};

template <class T, class Real>
TACET_FUNCTION LevelPair<T> widened(const LevelPair<Real>& levels) {
  return {widened<T>(levels.fine), widened<T>(levels.coarse)};
}

}  // namespace tacet
