#pragma once

#include "kernels/boundary/face_rule.hpp"
#include "kernels/lattice/populations.hpp"

// The state of a node on an open face, from the populations that have left through it. `open` has a
// bit for each axis on which it lies on such a face, and `inward` is as in FaceRule.
namespace tacet {

inline constexpr double lattice_sound_speed = 0.57735026918962576451;  // 1/√3

TACET_FUNCTION constexpr bool has_axis(unsigned axes, int axis) { return (axes >> axis & 1U) != 0; }

/// The velocity along the faces where the fluid is free to choose it. In air it is the node's own,
/// with no shear across them: any other would feed eddies. A viscous flow needs its shear, and
/// takes the velocity `inside`: that of the next node, or an inlet's. What flows back in brings the
/// `mean` with it.
template <class T>
TACET_FUNCTION T velocity_along_face(int axis, const Moments<T>& node, T inside, T mean, T inflow,
                                     const T (&inward)[3], const Physics<T>& physics) {
  using Real = Scalar<T>;
  constexpr auto viscous_tau = Real(0.55);
  const Equilibrium<T> eq = equilibrium(node, physics);
  const T known = known_sum(inward, node.density, eq.momentum, node.flux);
  T whole = splat<T>(1);
  T momentum = eq.momentum[axis];
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    whole *= Real(1) - inward[a] * physics.stream[a];
    if (a != axis) momentum -= inward[a] * node.flux[2 + a + axis];
  }
  const T own = (momentum - physics.stream[axis] * known) / (whole + known);
  const T own_share = larger((viscous_tau - physics.tau) * (1 / (viscous_tau - Real(0.5))), T{});
  const T velocity = inside + own_share * (own - inside);
  return velocity + larger(inflow, T{}) * (mean - velocity);
}

/// Gives the node `velocity` plus, along each open axis, the outward velocity of a plane wave with
/// the node's own density. Its stress is still to be found.
template <class T>
TACET_FUNCTION void impose_impedance(Moments<T>& node, const T (&velocity)[3], const T (&inward)[3],
                                     unsigned open, const Physics<T>& physics) {
  using Real = Scalar<T>;
  const T known = known_sum(inward, node.density, equilibrium(node, physics).momentum, node.flux);
  T admittance[3];
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) {
    admittance[a] = splat<T>(has_axis(open, a) ? lattice_sound_speed : 0);
    node.velocity[a] = velocity[a];
  }
  node.density = T{};
  // The sum is ρ·Π(1 - u·n), which is so nearly linear that two steps of Newton's method do.
  TACET_UNROLL
  for (int step = 0; step < 2; ++step) {
    const Equilibrium<T> eq = equilibrium(node, physics);
    T factor[3];
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) factor[a] = Real(1) - inward[a] * eq.u[a];
    T slope = factor[0] * factor[1] * factor[2];
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) {
      slope += (node.density + Real(1)) * admittance[a] * factor[(a + 1) % 3] * factor[(a + 2) % 3];
    }
    const T rise = (known - known_sum(inward, node.density, eq.momentum, eq.flux)) / slope;
    node.density += rise;
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) node.velocity[a] -= admittance[a] * inward[a] * rise;
  }
}

/// Gives a node of an open face the stress of the populations that have left.
/// Where the fluid is free to cross a face, a stress from differences would set it stirring.
template <class T>
TACET_FUNCTION void take_own_stress(Moments<T>& node, const T* f, const int (&inward)[3],
                                    unsigned open, const Physics<T>& physics) {
  using Real = Scalar<T>;
  // Losing a little of the stress across the face, and the stretching along it, damps short waves.
  constexpr auto kept = Real(0.96);
  Moments<T> arrived{node.density, {}, {}};
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) arrived.velocity[a] = node.velocity[a] - physics.acceleration[a];
  T off[lattice::size];
  emit_relaxed(arrived, physics, [&](int i, T at_equilibrium) {
    int images = 1;
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) images *= 1 - inward[a] * lattice::velocity(i, a);
    off[i] = static_cast<Real>(images) * (f[i] - at_equilibrium);
  });
  const Moments<T> sums = sum_populations<T>([&](int i) { return off[i]; });
  // A mirror turns shear across it into momentum along it. On an edge, two faces share that.
  const Real share = (open & (open - 1)) == 0 ? 1 : 0.5;
  const auto shear = [&](int normal, int along) {
    const bool counts = has_axis(open, normal) && inward[along] == 0;
    return counts ? -share * static_cast<Real>(inward[normal]) * sums.velocity[along] : T{};
  };
  TACET_UNROLL
  for (int k = 0; k < 3; ++k) {
    const int a = lattice::first_axis(k);
    const int b = lattice::second_axis(k);
    node.flux[k] = inward[k] != 0 ? kept * sums.flux[k] : T{};
    node.flux[3 + k] =
        inward[a] == 0 && inward[b] == 0 ? sums.flux[3 + k] : shear(a, b) + shear(b, a);
  }
  node = with_equilibrium(node, physics);
}

}  // namespace tacet
