#pragma once

#include "interface/anchors.hpp"
#include "kernels/lattice/lattice.hpp"

namespace tacet {

/// A JumpStencil in each lane.
template <class T>
struct JumpLanes {
  Index<T> near[lattice::size];
  Index<T> far[3][2];
  Index<T> has_far;
  Index<T> shared;
  T normal[3];
  T corner[3];
};

/// What DC3, which is not in the paper, adds to DC2. The lattice is not isotropic beyond its fourth
/// moments, so each level carries a false flux of momentum, of order Δx², and of mass, of order
/// Δx⁴. Both jump at the interface, and the jump radiates. This kernel finds the sources that
/// cancel it; they are derived in docs/method.md. Lengths are in fine spacings, so a step along the
/// stencil is 2.
template <class Real>
struct FindJumpSources {
  List<JumpLanes, OneKind, Real> list;
  Physics<Real> level_physics;
  Sources<Real>* sources = nullptr;
  AnchorRows<Real> anchors;

  /// A change of a shared node's density or tangential velocity acts on a depth of 5/6.
  static constexpr Real per_depth = Real(6.0 / 5);

  /// The flow at the points of a stencil.
  template <class T>
  struct Flow {
    T density;                 // in the middle
    T near[lattice::size][3];  // velocity
    T far[3][2][3];
    T flux[lattice::size][6];  // the departure of ρu_a u_b from the free stream's
  };

  /// The second derivative along `a` and `b` of component `k` of the flux.
  template <class T>
  TACET_FUNCTION static T curvature(const Flow<T>& flow, int a, int b, int k) {
    const auto& p = flow.flux;
    if (a == b) return (p[1 + 2 * a][k] + p[2 + 2 * a][k] - 2 * p[0][k]) / 4;
    const int first = 7 + 4 * (a + b - 1);
    return (p[first][k] + p[first + 1][k] - p[first + 2][k] - p[first + 3][k]) / 16;
  }

  template <class T>
  TACET_FUNCTION static void momentum(const JumpLanes<T>& stencil, const Flow<T>& flow, T* gain) {
    const auto d = [&](int a, int b, int c, int e) {
      return curvature(flow, a, b, c == e ? c : 2 + c + e);
    };
    T force[3] = {};
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) {
      const int b = (a + 1) % 3;
      const int c = (a + 2) % 3;
      const T normal = d(a, a, a, a) + (d(b, b, c, c) + d(c, c, b, b) + 4 * d(b, c, b, c)) / 6;
      const T shear =
          per_depth / 3 * (d(a, b, c, c) + d(c, c, a, b) + 2 * (d(a, c, b, c) + d(b, c, a, c)));
      force[a] += normal * stencil.normal[a] + shear * stencil.normal[b];
      force[b] += shear * stencil.normal[a];
    }
    // Δx² grows by 3 across the interface, and the false stress is Δx²/12 times these sums.
    const T factor = Real(-3.0 / 12) / (1 + flow.density);
    for (int a = 0; a < 3; ++a) gain[a] = factor * force[a];
  }

  template <class T>
  TACET_FUNCTION static T mass(const JumpLanes<T>& stencil, const Flow<T>& flow) {
    T total{};
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) {
      const auto u = [&](int i) { return flow.near[i][a]; };
      const auto pair = [&](int axis) { return u(1 + 2 * axis) + u(2 + 2 * axis); };
      const auto fourth = [&](int axis) {
        return flow.far[axis][0][a] + flow.far[axis][1][a] - 4 * pair(axis) + 6 * u(0);
      };
      const int b = (a + 1) % 3;
      const int c = (a + 2) % 3;
      const int first = 7 + 4 * lattice::normal_axis(a);
      const T mixed = u(first) + u(first + 1) + u(first + 2) + u(first + 3) -
                      2 * (pair(b) + pair(c)) + 4 * u(0);
      // The lattice's flux is Δx⁴/180 times the first sum, and Δx⁴ grows by 15. The second is what
      // four-point interpolation lets through the hanging nodes.
      total += stencil.normal[a] * (Real(15.0 / 180) * (fourth(a) + 5 * mixed) -
                                    Real(3.0 / 32) * (fourth(b) + fourth(c)));
    }
    return per_depth / 16 * total;
  }

  /// At a corner R rescales a third-order part of the diagonal populations wrongly.
  template <class T>
  TACET_FUNCTION static T corner_mass(const JumpLanes<T>& stencil, const Flow<T>& flow) {
    T total{};
    TACET_UNROLL
    for (int plane = 0; plane < 3; ++plane) {
      // ∂_a³u_b + 3∂_a∂_b²u_b, where `turn` says how the falling diagonal points along a.
      const auto third = [&](int a, int b, Real turn) {
        const auto across = [&](int i) { return flow.near[i][b] - flow.near[i + 1][b]; };
        return flow.far[a][1][b] - flow.far[a][0][b] - 8 * across(1 + 2 * a) +
               3 * (across(7 + 4 * plane) + turn * across(9 + 4 * plane));
      };
      const int a = lattice::first_axis(plane);
      const int b = lattice::second_axis(plane);
      total += stencil.corner[plane] * (third(a, b, 1) + third(b, a, -1));
    }
    return total / 16;
  }

  template <class T>
  TACET_FUNCTION void fetch(const Batch<T>& batch) const {
    fetch_items(sources, batch.read(list).shared);
  }

  template <class T>
  TACET_FUNCTION void operator()(const Batch<T>& batch) const {
    const JumpLanes<T>& stencil = batch.read(list);
    const Physics<T> physics = widened<T>(level_physics);
    Flow<T> flow;
    TACET_LOOP
    for (int i = lattice::size - 1; i >= 0; --i) {
      const Moments<T> node = anchors.template at<T>(stencil.near[i]);
      const Equilibrium<T> eq = equilibrium(node, physics);
      flow.density = node.density;
      for (int a = 0; a < 3; ++a) flow.near[i][a] = node.velocity[a];
      for (int k = 0; k < 6; ++k) flow.flux[i][k] = eq.flux[k];
    }
    TACET_LOOP
    for (int k = 0; k < 6; ++k) {
      const Moments<T> node = anchors.template at<T>(stencil.far[k / 2][k % 2]);
      for (int a = 0; a < 3; ++a) flow.far[k / 2][k % 2][a] = node.velocity[a];
    }
    T gain[primitive_count];
    gain[0] = stencil.has_far != 0 ? mass(stencil, flow) + corner_mass(stencil, flow) : T{};
    momentum(stencil, flow, gain + 1);
    scatter<primitive_count, T>(items<Real>(sources, stencil.shared),
                                [&](int m) { return gain[m]; });
  }
};

}  // namespace tacet
