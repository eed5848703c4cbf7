#pragma once

#include <KokkosBatched_LU_Decl.hpp>
#include <KokkosBatched_LU_Serial_Impl.hpp>
#include <KokkosBatched_SolveLU_Decl.hpp>
#include <Kokkos_Core.hpp>

#include "interface/gamma_shape.hpp"
#include "kernels/lattice/node.hpp"

namespace tacet {

inline constexpr int newton_iteration_limit = 20;

/// Newton stops at a step shorter than this: the paper's bound, in double precision.
template <class Real>
KOKKOS_INLINE_FUNCTION constexpr Real newton_tolerance() {
  return sizeof(Real) == 8 ? Real(1e-12) : Real(1e-6);
}

/// The direct-coupling condition Σ Γ_i Φ_i (f_i - f_i⁰(ρ, u)) = 0 at a node that two levels share:
/// eq. (29).
template <class Real>
struct CouplingSystem {
  const GammaShape<Real>& shape;
  const Physics<Real>& physics;
  Moments<Real> sums;  // Σ Γ_i Φ_i f_i, and the same for the flux
  Real deficit;        // 1 - R

  /// Departures from the free stream, in the order of GammaShape.
  KOKKOS_INLINE_FUNCTION void terms_at(const Moments<Real>& node,
                                       Real (&terms)[equilibrium_terms]) const {
    const Equilibrium<Real> eq = equilibrium(node, physics);
    terms[0] = node.density;
    for (int a = 0; a < 3; ++a) terms[1 + a] = eq.momentum[a];
    for (int k = 0; k < 6; ++k) terms[4 + k] = eq.flux[k];
    for (int plane = 0; plane < 3; ++plane) {
      const int a = lattice::first_axis(plane);
      const int b = lattice::second_axis(plane);
      terms[10 + 2 * plane] = eq.flux[a] * eq.u[b] + physics.stream_squared[a] * node.velocity[b];
      terms[11 + 2 * plane] = eq.flux[b] * eq.u[a] + physics.stream_squared[b] * node.velocity[a];
    }
  }

  /// Adds `weight` times the coarse populations of `node`'s equilibrium to the sums.
  KOKKOS_INLINE_FUNCTION void add_coarse_equilibrium(const Moments<Real>& node, Real weight) {
    Real terms[equilibrium_terms];
    terms_at(node, terms);
    for (int term = 0; term < equilibrium_terms; ++term) {
      const Real amount = weight * terms[term];
      for (int r = 0; r < 4; ++r) sums[r] += shape.conserved[term][r] * amount;
      for (int k = 0; k < 6; ++k) sums.flux[k] += shape.flux[term][k] * amount;
    }
  }

  /// F of eq. (31).
  KOKKOS_INLINE_FUNCTION void residual(const Moments<Real>& node, Real (&result)[4]) const {
    Real terms[equilibrium_terms];
    terms_at(node, terms);
    Real coarse[4] = {};
    for (int term = 0; term < equilibrium_terms; ++term) {
      for (int r = 0; r < 4; ++r) coarse[r] += shape.conserved[term][r] * terms[term];
    }
    for (int r = 0; r < 4; ++r) result[r] = sums[r] + deficit * coarse[r] - terms[r];
  }

  /// Minus the residual's derivative by (ρ, u), column by column: J_F of eq. (32).
  KOKKOS_INLINE_FUNCTION void jacobian(const Moments<Real>& node, Real (&columns)[4][4]) const {
    Real u[3];
    for (int a = 0; a < 3; ++a) u[a] = node.velocity[a] + physics.stream[a];
    const auto& table = shape.conserved;
    // First the coarse populations' share of the equilibrium at unit density, and its slopes.
    for (int r = 0; r < 4; ++r) columns[0][r] = table[0][r];
    for (int a = 0; a < 3; ++a) {
      for (int r = 0; r < 4; ++r) {
        columns[0][r] += u[a] * (table[1 + a][r] + u[a] * table[4 + a][r]);
        columns[1 + a][r] = table[1 + a][r] + 2 * u[a] * table[4 + a][r];
      }
    }
    TACET_UNROLL
    for (int plane = 0; plane < 3; ++plane) {
      const int a = lattice::first_axis(plane);
      const int b = lattice::second_axis(plane);
      for (int r = 0; r < 4; ++r) {
        const Real by_a = u[a] * table[10 + 2 * plane][r];
        const Real by_b = u[b] * table[11 + 2 * plane][r];
        const Real factor = table[7 + plane][r] + by_a + by_b;
        columns[0][r] += u[a] * u[b] * factor;
        columns[1 + a][r] += u[b] * (factor + by_a);
        columns[1 + b][r] += u[a] * (factor + by_b);
      }
    }
    const Real rho = node.density + 1;
    for (int r = 0; r < 4; ++r) columns[0][r] = (r == 0 ? 1 : u[r - 1]) - deficit * columns[0][r];
    for (int c = 1; c < 4; ++c) {
      for (int r = 0; r < 4; ++r)
        columns[c][r] = rho * ((r == c ? 1 : 0) - deficit * columns[c][r]);
    }
  }

  /// Iterates from `node`'s primitives to the root by eq. (35), and gives it the flux of the
  /// populations as eq. (36) rebuilds them. Returns the iterations taken, or one more than the
  /// limit.
  KOKKOS_INLINE_FUNCTION int solve(Moments<Real>& node) const {
    using Unmanaged = Kokkos::MemoryTraits<Kokkos::Unmanaged>;
    using Matrix = Kokkos::View<Real[4][4], Kokkos::LayoutLeft, Kokkos::AnonymousSpace, Unmanaged>;
    using Column = Kokkos::View<Real[4][1], Kokkos::LayoutLeft, Kokkos::AnonymousSpace, Unmanaged>;
    using Algorithm = KokkosBatched::Algo::Level3::Unblocked;
    constexpr Real tolerance = newton_tolerance<Real>();
    Real columns[4][4];
    Real step[4];
    const Matrix matrix(&columns[0][0]);
    const Column vector(&step[0]);
    int iterations = 1;
    for (Real length_squared = 1; iterations <= newton_iteration_limit; ++iterations) {
      // After a step below the root of the tolerance, the last factors are as good as new ones.
      if (length_squared > tolerance) {
        jacobian(node, columns);
        // The matrix is a weighted Gram matrix of the lattice, so it needs no pivoting.
        KokkosBatched::SerialLU<Algorithm>::invoke(matrix);
      }
      residual(node, step);
      KokkosBatched::SerialSolveLU<KokkosBatched::Trans::NoTranspose, Algorithm>::invoke(matrix,
                                                                                         vector);
      length_squared = 0;
      for (int r = 0; r < 4; ++r) {
        node[r] += step[r];
        length_squared += step[r] * step[r];
      }
      if (length_squared < tolerance * tolerance) break;
    }
    Real terms[equilibrium_terms];
    terms_at(node, terms);
    Real coarse[6] = {};
    for (int term = 0; term < equilibrium_terms; ++term) {
      for (int k = 0; k < 6; ++k) coarse[k] += shape.flux[term][k] * terms[term];
    }
    for (int k = 0; k < 6; ++k) node.flux[k] = sums.flux[k] + deficit * coarse[k];
    return iterations;
  }
};

}  // namespace tacet
