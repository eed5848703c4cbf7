#pragma once

#include "kernels/function.hpp"
#include "kernels/lattice.hpp"
#include "kernels/node.hpp"

namespace tacet {

/// Departures from the free stream's populations.
template <class T>
struct Populations {
  T f[lattice::size];
};

/// Calls `put(i, population)` for each regularized population of the node. The equilibrium's third
/// order is on Jacob's orthogonal basis, which makes the Mach correction short. The rest is on the
/// plain Hermite one: on the orthogonal basis, sound along a cube's diagonal would slowly grow.
template <class T, class Put>
TACET_FUNCTION void emit_populations(const Moments<T>& node, const Physics<T>& physics, Put&& put) {
  using Real = Scalar<T>;
  const Equilibrium<T> eq = equilibrium(node, physics);
  const T trace = node.flux[0] + node.flux[1] + node.flux[2];
  put(0, Real(1.0 / 3) * node.density - Real(0.5) * trace);

  const T twelfth = Real(1.0 / 12) * trace;
  const T diagonal_base = Real(1.0 / 36) * node.density + twelfth;
  // The off-equilibrium moment of c_p² c_q, by Malaspinas' recursion.
  const auto recursive = [&](int p, int q) {
    const T shear = node.flux[2 + p + q] - eq.flux[2 + p + q];
    return (node.flux[p] - eq.flux[p]) * eq.u[q] + (shear + shear) * eq.u[p];
  };
  // The raw moment of c_p² c_q. The lattice mixes the two Hermite terms that are odd in q.
  const auto third = [&](int p, int q) {
    return Real(1.0 / 3) * eq.momentum[q] + eq.flux[p] * eq.u[q] +
           physics.stream_squared[p] * node.velocity[q] +
           (recursive(p, q) - Real(0.5) * recursive(3 - p - q, q));
  };
  T axis_odd[3] = {eq.momentum[0], eq.momentum[1], eq.momentum[2]};
  TACET_UNROLL
  for (int plane = 0; plane < 3; ++plane) {
    const int a = lattice::first_axis(plane);
    const int b = lattice::second_axis(plane);
    const T along_a = third(b, a);
    const T along_b = third(a, b);
    axis_odd[a] -= along_a;
    axis_odd[b] -= along_b;
    const T even = diagonal_base - Real(0.125) * node.flux[lattice::normal_axis(plane)];
    const T rising = even + Real(0.25) * node.flux[3 + plane];
    const T falling = even - Real(0.25) * node.flux[3 + plane];
    put(7 + 4 * plane, rising + Real(0.25) * (along_a + along_b));
    put(8 + 4 * plane, rising - Real(0.25) * (along_a + along_b));
    put(9 + 4 * plane, falling + Real(0.25) * (along_a - along_b));
    put(10 + 4 * plane, falling - Real(0.25) * (along_a - along_b));
  }
  const T axis_base = Real(1.0 / 18) * node.density - twelfth;
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    const T even = axis_base + Real(0.25) * node.flux[a];
    put(1 + 2 * a, even + Real(0.5) * axis_odd[a]);
    put(2 + 2 * a, even - Real(0.5) * axis_odd[a]);
  }
}

template <class Real>
TACET_FUNCTION Populations<Real> populations(const Moments<Real>& node,
                                             const Physics<Real>& physics) {
  Populations<Real> result;
  emit_populations(node, physics, [&](int i, Real value) { result.f[i] = value; });
  return result;
}

/// The moments of the populations `get(i)`, with momentum in the place of velocity.
template <class T, class Get>
TACET_FUNCTION Moments<T> sum_populations(Get&& get) {
  using Real = Scalar<T>;
  Moments<T> sums;
  sums.density = get(0);
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    const T forward = get(1 + 2 * a);
    const T backward = get(2 + 2 * a);
    sums.velocity[a] = forward - backward;
    sums.flux[a] = forward + backward;
    sums.density += sums.flux[a];
  }
  TACET_UNROLL
  for (int plane = 0; plane < 3; ++plane) {
    const int a = lattice::first_axis(plane);
    const int b = lattice::second_axis(plane);
    const T f[4] = {get(7 + 4 * plane), get(8 + 4 * plane), get(9 + 4 * plane),
                    get(10 + 4 * plane)};
    const T all = (f[0] + f[1]) + (f[2] + f[3]);
    sums.flux[3 + plane] = (f[0] + f[1]) - (f[2] + f[3]);
    sums.velocity[a] += (f[0] - f[1]) + (f[2] - f[3]);
    sums.velocity[b] += (f[0] - f[1]) - (f[2] - f[3]);
    sums.flux[a] += all;
    sums.flux[b] += all;
    sums.density += all;
  }
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) sums.flux[a] -= Real(1.0 / 3) * sums.density;
  return sums;
}

/// As `sum_populations`, over a subset. The others may hold anything.
template <class Real>
TACET_FUNCTION Moments<Real> sum_subset(const Populations<Real>& all, lattice::Mask subset) {
  return sum_populations<Real>([&](int i) { return lattice::has(subset, i) ? all.f[i] : Real(0); });
}

/// The state of a node from the populations `get(i)` that arrive there.
template <class T, class Get>
TACET_FUNCTION Moments<T> absorb_populations(const Physics<T>& physics, Get&& get) {
  using Real = Scalar<T>;
  Moments<T> node = sum_populations<T>(get);
  const T specific_volume = Real(1) / (node.density + Real(1));
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    node.velocity[a] = (node.velocity[a] - node.density * physics.stream[a]) * specific_volume;
  }
  return node;
}

}  // namespace tacet
