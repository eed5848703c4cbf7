#pragma once

#include <cmath>
#include <type_traits>

#include "kernels/function.hpp"
#include "kernels/lattice.hpp"
#include "kernels/node.hpp"

namespace tacet {

template <class T>
TACET_FUNCTION T square_root(T x) {
  if constexpr (std::is_floating_point_v<T>) {
    x = std::sqrt(x);
  } else {
    for (unsigned lane = 0; lane < sizeof(T) / sizeof(x[0]); ++lane) x[lane] = std::sqrt(x[lane]);
  }
  return x;
}

/// The relaxation time with Vreman's eddy viscosity added.
template <class T, class Real>
TACET_FUNCTION T subgrid_tau(const Differences<T>& d, const Physics<Real>& physics) {
  const auto beta = [&](int a, int b) {
    return d.along[0][1 + a] * d.along[0][1 + b] + d.along[1][1 + a] * d.along[1][1 + b] +
           d.along[2][1 + a] * d.along[2][1 + b];
  };
  const T xx = beta(0, 0);
  const T yy = beta(1, 1);
  const T zz = beta(2, 2);
  const T xy = beta(0, 1);
  const T xz = beta(0, 2);
  const T yz = beta(1, 2);
  const T minors = xx * (yy + zz) + yy * zz - xy * xy - xz * xz - yz * yz;
  const T ratio = minors / (xx + yy + zz + Real(1e-30));
  return physics.tau + Real(1.5) * physics.vreman * square_root(ratio > Real(0) ? ratio : T{});
}

template <class Real>
TACET_FUNCTION Real local_tau(const Differences<Real>& d, const Physics<Real>& physics) {
  return physics.vreman > 0 ? subgrid_tau(d, physics) : physics.tau;
}

/// Adds `strain_weight`·ρ(∇u + ∇uᵀ) and `cubic_weight`·ψ to `flux`, where ψ = -∇·Ψ corrects for
/// the moments ρu_α³ and ρu_x u_y u_z that the lattice lacks. `W` is `T` or a plain number.
template <class Real, class T, class W>
TACET_FUNCTION void add_gradient_terms(T (&flux)[6], const Moments<T>& node, const T (&u)[3],
                                       const Differences<T>& d, W strain_weight, W cubic_weight) {
  const T rho = node.density + Real(1);
  const T strain = rho * strain_weight;
  const T half_strain = Real(0.5) * strain;
  const T by_density = T{} - Real(0.5) * cubic_weight;
  const T by_velocity = rho * by_density;
  const T by_speed = Real(3) * by_velocity;
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    const T square = u[a] * u[a];
    flux[a] += (strain + by_speed * square) * d.along[a][1 + a];
    flux[a] += by_density * u[a] * square * d.along[a][0];
  }
  const T others[3] = {u[1] * u[2], u[0] * u[2], u[0] * u[1]};
  const T product = by_density * u[0] * others[0];
  TACET_UNROLL
  for (int plane = 0; plane < 3; ++plane) {
    const int a = lattice::first_axis(plane);
    const int b = lattice::second_axis(plane);
    const T(&normal)[primitive_count] = d.along[lattice::normal_axis(plane)];
    flux[3 + plane] += half_strain * (d.along[a][1 + b] + d.along[b][1 + a]);
    flux[3 + plane] += product * normal[0];
    flux[3 + plane] +=
        by_velocity * (others[0] * normal[1] + others[1] * normal[2] + others[2] * normal[3]);
  }
}

/// The weights of H-RR: after collision the flux departs from equilibrium by
/// `kept`·(its departure before) + `strain`·ρ(∇u + ∇uᵀ) + `cubic`·ψ.
template <class W>
struct Relaxation {
  W kept;
  W strain;
  W cubic;
};

/// `sigma` is the share of the stress taken from the populations; differences give the rest.
template <class W, class Real>
TACET_FUNCTION Relaxation<W> relaxation(W tau, Real sigma) {
  const W kept = sigma - sigma / tau;
  return {kept, (Real(1) - tau) * ((1 - sigma) * Real(1.0 / 3)), Real(0.5) * (Real(1) + kept)};
}

/// The node after H-RR collision, with the cubic Mach correction.
template <class T, class W, class Real>
TACET_FUNCTION Moments<T> collide(Moments<T> node, const Differences<T>& d,
                                  const Relaxation<W>& weights, const Physics<Real>& physics) {
  const Equilibrium<T> eq = equilibrium(node, physics);
  TACET_UNROLL
  for (int k = 0; k < 6; ++k)
    node.flux[k] = eq.flux[k] + weights.kept * (node.flux[k] - eq.flux[k]);
  add_gradient_terms<Real>(node.flux, node, eq.u, d, weights.strain, weights.cubic);
  return node;
}

/// The same for one node of a list. With `from_differences` its own stress is not to be trusted.
template <class Real>
TACET_FUNCTION Moments<Real> collide_node(const Moments<Real>& node, const Differences<Real>& d,
                                          const Physics<Real>& physics,
                                          bool from_differences = false) {
  const Real sigma = from_differences ? 0 : physics.sigma;
  return collide(node, d, relaxation(local_tau(d, physics), sigma), physics);
}

/// The node before collision, with the flux that its gradients imply (Chapman-Enskog).
template <class Real>
TACET_FUNCTION Moments<Real> with_viscous_flux(Moments<Real> node, const Differences<Real>& d,
                                               const Physics<Real>& physics) {
  return collide(node, d, Relaxation<Real>{0, -local_tau(d, physics) / 3, Real(-0.5)}, physics);
}

}  // namespace tacet
