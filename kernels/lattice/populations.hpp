#pragma once

#include "kernels/device/function.hpp"
#include "kernels/lattice/lattice.hpp"
#include "kernels/lattice/node.hpp"

namespace tacet {

/// Departures from the free stream's populations.
template <class T>
struct Populations {
  T f[lattice::size];
};

/// The raw moments of c_p² c_q, as `third[p][q]`, from the whole `flux` and its part `off`
/// equilibrium, by Malaspinas' recursion, eq. (20). The equilibrium's is on Jacob's orthogonal
/// basis, which makes the Mach correction short. The rest is on the plain Hermite one: on the
/// orthogonal basis, sound along a cube's diagonal would slowly grow. The lattice mixes the two
/// terms odd in q.
template <class T, int axes>
TACET_FUNCTION void third_moments(const Moments<T>& off, const Equilibrium<T>& eq,
                                  const T (&flux)[6], const Physics<T, axes>& physics,
                                  T (&third)[3][3]) {
  using Real = Scalar<T>;
  // Term by term over all six, so that a CPU finds independent operations side by side.
  TACET_UNROLL
  for (int term = 0; term < 5; ++term) {
    TACET_UNROLL
    for (int pair = 0; pair < 6; ++pair) {
      const int q = pair / 2;
      const int p = (q + 1 + pair % 2) % 3;
      const int r = 3 - p - q;
      T& sum = third[p][q];
      if (term == 0) sum = flux[p] - Real(0.5) * off.flux[r];
      if (term == 1) sum = sum * eq.u[q] + Real(1.0 / 3) * eq.momentum[q];
      if (term == 2) sum += (off.flux[2 + p + q] + off.flux[2 + p + q]) * eq.u[p];
      if (term == 3) sum -= off.flux[2 + r + q] * eq.u[r];
      if (term == 4 && p < axes) sum += physics.stream_squared[p] * off.velocity[q];
    }
  }
}

/// Calls `put(i, 4·population)` for each regularized population of a node that is given without
/// the equilibrium part of its flux: the sum of the series (12) and (15). The factor leaves mostly
/// additions.
template <class T, class Put, int axes>
TACET_FUNCTION void emit_fourfold(const Moments<T>& node, const Physics<T, axes>& physics,
                                  Put&& put) {
  using Real = Scalar<T>;
  const Equilibrium<T> eq = equilibrium(node, physics);
  T flux[6];
  TACET_UNROLL
  for (int k = 0; k < 6; ++k) flux[k] = eq.flux[k] + node.flux[k];
  T third[3][3];
  third_moments(node, eq, flux, physics, third);
  const T trace = flux[0] + flux[1] + flux[2];
  put(0, Real(4.0 / 3) * node.density - (trace + trace));
  const T ninth = Real(1.0 / 9) * node.density;
  const T diagonal_base = ninth + Real(1.0 / 3) * trace;
  const T axis_base = (ninth + ninth) - Real(1.0 / 3) * trace;
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    const T even = axis_base + flux[a];
    const T half_odd = eq.momentum[a] - (third[(a + 1) % 3][a] + third[(a + 2) % 3][a]);
    put(1 + 2 * a, even + (half_odd + half_odd));
    put(2 + 2 * a, even - (half_odd + half_odd));
  }
  TACET_UNROLL
  for (int plane = 0; plane < 3; ++plane) {
    const int a = lattice::first_axis(plane);
    const int b = lattice::second_axis(plane);
    const T even = diagonal_base - Real(0.5) * flux[lattice::normal_axis(plane)];
    const T rising = even + flux[3 + plane];
    const T falling = even - flux[3 + plane];
    put(7 + 4 * plane, rising + (third[b][a] + third[a][b]));
    put(8 + 4 * plane, rising - (third[b][a] + third[a][b]));
    put(9 + 4 * plane, falling + (third[b][a] - third[a][b]));
    put(10 + 4 * plane, falling - (third[b][a] - third[a][b]));
  }
}

/// The same with the populations themselves.
template <class T, class Put, int axes>
TACET_FUNCTION void emit_relaxed(const Moments<T>& node, const Physics<T, axes>& physics,
                                 Put&& put) {
  emit_fourfold(node, physics, [&](int i, T value) { put(i, Scalar<T>(0.25) * value); });
}

template <class T, class Put>
TACET_FUNCTION void emit_populations(const Moments<T>& node, const Physics<T>& physics, Put&& put) {
  emit_relaxed(without_equilibrium(node, physics), physics, put);
}

template <class Real>
TACET_FUNCTION Populations<Real> populations(const Moments<Real>& node,
                                             const Physics<Real>& physics) {
  Populations<Real> result;
  emit_populations(node, physics, [&](int i, Real value) { result.f[i] = value; });
  return result;
}

/// The moments of the populations `get(i)`, with momentum in the place of velocity: eqs. (13), (14)
/// and (17).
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
  return sum_populations<Real>([&](int i) { return lattice::has(subset, i) ? all.f[i] : Real{}; });
}

/// The state of a node from the sums of the populations that arrive there by eq. (1).
template <class T, int axes>
TACET_FUNCTION Moments<T> absorb_sums(Moments<T> node, const Physics<T, axes>& physics) {
  using Real = Scalar<T>;
  const T specific_volume = Real(1) / (node.density + Real(1));
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    if (a < axes) node.velocity[a] -= node.density * physics.stream[a];
    node.velocity[a] *= specific_volume;
  }
  return node;
}

/// The same from the populations `get(i)`.
template <class T, class Get, int axes>
TACET_FUNCTION Moments<T> absorb_populations(const Physics<T, axes>& physics, Get&& get) {
  return absorb_sums(sum_populations<T>(get), physics);
}

}  // namespace tacet
