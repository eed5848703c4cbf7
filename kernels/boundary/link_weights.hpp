#pragma once

#include "kernels/boundary/boundary_lists.hpp"
#include "kernels/device/function.hpp"

namespace tacet {

/// A population that returns from a wall is the one that left towards it, mixed with two others.
/// With the wall at the share q of the link, any mix with 2q(1 - own) = 1 - behind is of second
/// order.
template <class Real>
struct LinkWeights {
  Real behind;  // the one that arrives from the node behind, on its way to the wall
  Real own;     // the one that left the node away from the wall
};

/// Bouzidi's mix is the least of them, and vanishes at q = ½. Only the mix damps momentum that
/// alternates from node to node and from step to step, so here it has a floor.
template <class Real>
TACET_FUNCTION LinkWeights<Real> link_weights(const WallLink& link) {
  constexpr auto least_mix = Real(0.4);   // takes that mode down tenfold in some 300 steps
  constexpr auto least_own = Real(0.05);  // moves the wall, by a fortieth of the link
  const Real twice = 2 * link.distance;
  const Real bouzidi = twice < 1 ? 1 - twice : 1 - 1 / twice;
  if (!link.has_opposite) return {0, twice > 1 && bouzidi > least_own ? bouzidi : least_own};
  const Real mix = bouzidi > least_mix ? bouzidi : least_mix;
  const Real own = (twice - 1 + mix) / (twice + 1);
  return {mix - own, own};
}

}  // namespace tacet
