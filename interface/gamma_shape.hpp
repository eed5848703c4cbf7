#pragma once

#include "kernels/lattice/lattice.hpp"

namespace tacet {

/// The equilibrium is linear in 16 moments: ρ, ρu_α, ρu_αu_β in the order of Moments::flux, and
/// for each coordinate plane (α, β) first ρu_α²u_β and then ρu_αu_β².
inline constexpr int equilibrium_terms = 16;

/// One local shape of the interface, given by its Γ mask: eq. (30) and table 1.
template <class Real>
struct GammaShape {
  /// The populations that enter the Newton system from the coarse level, with Γ = R.
  lattice::Mask from_coarse = 0;
  /// What each moment of the equilibrium adds to the sums over those populations: to density and
  /// momentum, and to the flux.
  Real conserved[equilibrium_terms][4] = {};
  Real flux[equilibrium_terms][6] = {};
};

template <class Real>
GammaShape<Real> make_gamma_shape(lattice::Mask from_coarse);

}  // namespace tacet
