#pragma once

#include "compat/kernels/fine_side.hpp"
#include "interface/lists.hpp"
#include "kernels/device/array.hpp"
#include "kernels/lattice/lattice.hpp"

namespace tacet {

/// What DC3, which is not in the paper, adds to DC2. The lattice is not isotropic beyond its fourth
/// moments, so each level carries a false flux of momentum, of order Δx², and of mass, of order
/// Δx⁴. Both jump at the interface, and the jump radiates. This kernel finds the sources that
/// cancel it; they are derived in docs/method.md. Lengths are in fine spacings, so a step along the
/// stencil is 2.
template <class Real>
struct CancelFluxJump {
  Array<JumpStencil> stencils;
  Anchors<Real> anchors;
  Physics<Real> physics;
  Array<Sources<Real>> sources;

  /// A change of a shared node's density or tangential velocity acts on a depth of 5/6.
  static constexpr Real per_depth = Real(6.0 / 5);

  /// The departure of ρu_a u_b from the free stream's, in the order of Moments::flux.
  using Fluxes = Real[lattice::size][6];

  /// The second derivative along `a` and `b` of component `k`.
  KOKKOS_INLINE_FUNCTION static Real curvature(const Fluxes& p, int a, int b, int k) {
    if (a == b) return (p[1 + 2 * a][k] + p[2 + 2 * a][k] - 2 * p[0][k]) / 4;
    const int first = 7 + 4 * (a + b - 1);
    return (p[first][k] + p[first + 1][k] - p[first + 2][k] - p[first + 3][k]) / 16;
  }

  KOKKOS_INLINE_FUNCTION void momentum(const JumpStencil& stencil, Sources<Real>& result) const {
    Fluxes p;
    for (int i = 0; i < lattice::size; ++i) {
      const Equilibrium<Real> eq = equilibrium(anchors[stencil.near[i]], physics);
      for (int k = 0; k < 6; ++k) p[i][k] = eq.flux[k];
    }
    const auto d = [&](int a, int b, int c, int e) {
      return curvature(p, a, b, c == e ? c : 2 + c + e);
    };
    Real force[3] = {};
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) {
      const int b = (a + 1) % 3;
      const int c = (a + 2) % 3;
      const Real normal = d(a, a, a, a) + (d(b, b, c, c) + d(c, c, b, b) + 4 * d(b, c, b, c)) / 6;
      const Real shear =
          per_depth / 3 * (d(a, b, c, c) + d(c, c, a, b) + 2 * (d(a, c, b, c) + d(b, c, a, c)));
      force[a] += normal * stencil.normal[a] + shear * stencil.normal[b];
      force[b] += shear * stencil.normal[a];
    }
    // Δx² grows by 3 across the interface, and the false stress is Δx²/12 times these sums.
    const Real factor = Real(-3.0 / 12) / (1 + anchors[stencil.near[0]].density);
    for (int a = 0; a < 3; ++a) result.primitives[1 + a] = factor * force[a];
  }

  KOKKOS_INLINE_FUNCTION Real mass(const JumpStencil& stencil) const {
    Real total = 0;
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) {
      const auto u = [&](int i) { return anchors[stencil.near[i]].velocity[a]; };
      const auto pair = [&](int axis) { return u(1 + 2 * axis) + u(2 + 2 * axis); };
      const auto fourth = [&](int axis) {
        return anchors[stencil.far[axis][0]].velocity[a] +
               anchors[stencil.far[axis][1]].velocity[a] - 4 * pair(axis) + 6 * u(0);
      };
      const int b = (a + 1) % 3;
      const int c = (a + 2) % 3;
      const int first = 7 + 4 * lattice::normal_axis(a);
      const Real mixed = u(first) + u(first + 1) + u(first + 2) + u(first + 3) -
                         2 * (pair(b) + pair(c)) + 4 * u(0);
      // The lattice's flux is Δx⁴/180 times the first sum, and Δx⁴ grows by 15. The second is what
      // four-point interpolation lets through the hanging nodes.
      total += stencil.normal[a] * (Real(15.0 / 180) * (fourth(a) + 5 * mixed) -
                                    Real(3.0 / 32) * (fourth(b) + fourth(c)));
    }
    return per_depth / 16 * total;
  }

  /// At a corner R rescales a third-order part of the diagonal populations wrongly.
  KOKKOS_INLINE_FUNCTION Real corner_mass(const JumpStencil& stencil) const {
    Real total = 0;
    TACET_UNROLL
    for (int plane = 0; plane < 3; ++plane) {
      if (stencil.corner[plane] == 0) continue;
      // ∂_a³u_b + 3∂_a∂_b²u_b, where `turn` says how the falling diagonal points along a.
      const auto third = [&](int a, int b, Real turn) {
        const auto u = [&](Anchor anchor) { return anchors[anchor].velocity[b]; };
        const auto across = [&](int i) { return u(stencil.near[i]) - u(stencil.near[i + 1]); };
        return u(stencil.far[a][1]) - u(stencil.far[a][0]) - 8 * across(1 + 2 * a) +
               3 * (across(7 + 4 * plane) + turn * across(9 + 4 * plane));
      };
      const int a = lattice::first_axis(plane);
      const int b = lattice::second_axis(plane);
      total += stencil.corner[plane] * (third(a, b, 1) + third(b, a, -1));
    }
    return total / 16;
  }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const JumpStencil& stencil = stencils(index);
    Sources<Real> result;
    result.primitives[0] = stencil.has_far ? mass(stencil) + corner_mass(stencil) : 0;
    momentum(stencil, result);
    sources(stencil.shared) = result;
  }
};

}  // namespace tacet
