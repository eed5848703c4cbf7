#pragma once

#include "interface/gamma_shape.hpp"
#include "interface/small_system.hpp"
#include "kernels/lattice/node.hpp"

namespace tacet {

inline constexpr int newton_iteration_limit = 20;

/// Newton stops at a step shorter than this: the paper's bound, in double precision.
template <class Real>
TACET_FUNCTION constexpr Real newton_tolerance() {
  return sizeof(Real) == 8 ? Real(1e-12) : Real(1e-6);
}

/// The direct-coupling condition Σ Γ_i Φ_i (f_i - f_i⁰(ρ, u)) = 0 at a node that two levels share:
/// eq. (29).
template <class T>
struct CouplingSystem {
  const GammaShape<Scalar<T>>& shape;
  const Physics<T>& physics;
  Moments<T> sums;  // Σ Γ_i Φ_i f_i, and the same for the flux
  T deficit;        // 1 - R

  /// Departures from the free stream, in the order of GammaShape.
  TACET_FUNCTION void terms_at(const Moments<T>& node, T (&terms)[equilibrium_terms]) const {
    const Equilibrium<T> eq = equilibrium(node, physics);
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
  TACET_FUNCTION void add_coarse_equilibrium(const Moments<T>& node, T weight) {
    T terms[equilibrium_terms];
    terms_at(node, terms);
    for (int term = 0; term < equilibrium_terms; ++term) {
      const T amount = weight * terms[term];
      for (int r = 0; r < 4; ++r) sums[r] += shape.conserved[term][r] * amount;
      for (int k = 0; k < 6; ++k) sums.flux[k] += shape.flux[term][k] * amount;
    }
  }

  /// F of eq. (31).
  TACET_FUNCTION void residual(const Moments<T>& node, T (&result)[4]) const {
    T terms[equilibrium_terms];
    terms_at(node, terms);
    T coarse[4] = {};
    for (int term = 0; term < equilibrium_terms; ++term) {
      for (int r = 0; r < 4; ++r) coarse[r] += shape.conserved[term][r] * terms[term];
    }
    for (int r = 0; r < 4; ++r) result[r] = sums[r] + deficit * coarse[r] - terms[r];
  }

  /// Minus the residual's derivative by (ρ, u), column by column: J_F of eq. (32).
  TACET_FUNCTION void jacobian(const Moments<T>& node, T (&columns)[4][4]) const {
    T u[3];
    for (int a = 0; a < 3; ++a) u[a] = node.velocity[a] + physics.stream[a];
    const auto& table = shape.conserved;
    // First the coarse populations' share of the equilibrium at unit density, and its slopes.
    for (int r = 0; r < 4; ++r) columns[0][r] = splat<T>(table[0][r]);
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
        const T by_a = u[a] * table[10 + 2 * plane][r];
        const T by_b = u[b] * table[11 + 2 * plane][r];
        const T factor = table[7 + plane][r] + by_a + by_b;
        columns[0][r] += u[a] * u[b] * factor;
        columns[1 + a][r] += u[b] * (factor + by_a);
        columns[1 + b][r] += u[a] * (factor + by_b);
      }
    }
    const T rho = node.density + 1;
    for (int r = 0; r < 4; ++r)
      columns[0][r] = (r == 0 ? splat<T>(1) : u[r - 1]) - deficit * columns[0][r];
    for (int c = 1; c < 4; ++c) {
      for (int r = 0; r < 4; ++r)
        columns[c][r] = rho * (splat<T>(r == c ? 1 : 0) - deficit * columns[c][r]);
    }
  }

  /// Iterates from `node`'s primitives to the root by eq. (35), and gives it the flux of the
  /// populations as eq. (36) rebuilds them. Returns the iterations taken, or one more than the
  /// limit.
  TACET_FUNCTION T iterate(Moments<T>& node) const {
    constexpr auto tolerance = newton_tolerance<Scalar<T>>();
    SmallSystem<T> system;
    Moments<T> linearized = node;
    T length_squared = splat<T>(1);
    T iterations = splat<T>(1);
    // A lane that has converged waits, so that its result does not depend on the others.
    auto moving = length_squared > 0;
    for (int count = 0; count < newton_iteration_limit && any_lane(moving); ++count) {
      // After a step below the root of the tolerance, the last factors are as good as new ones.
      const auto is_far = length_squared > tolerance;
      if (any_lane(is_far)) {
        for (int m = 0; m < primitive_count; ++m) linearized[m] = is_far ? node[m] : linearized[m];
        T columns[4][4];
        jacobian(linearized, columns);
        system.factorize(columns);
      }
      T step[4];
      residual(node, step);
      system.solve(step);
      length_squared = T{};
      for (int r = 0; r < 4; ++r) {
        step[r] = moving ? step[r] : T{};
        node[r] += step[r];
        length_squared += step[r] * step[r];
      }
      moving = !(length_squared < tolerance * tolerance);
      iterations += moving ? splat<T>(1) : T{};
    }
    T terms[equilibrium_terms];
    terms_at(node, terms);
    T coarse[6] = {};
    for (int term = 0; term < equilibrium_terms; ++term) {
      for (int k = 0; k < 6; ++k) coarse[k] += shape.flux[term][k] * terms[term];
    }
    for (int k = 0; k < 6; ++k) node.flux[k] = sums.flux[k] + deficit * coarse[k];
    return iterations;
  }

  /// The same for one node.
  TACET_FUNCTION int solve(Moments<T>& node) const { return static_cast<int>(iterate(node)); }
};

}  // namespace tacet
