#pragma once

#include "kernels/device/function.hpp"
#include "kernels/lattice/node.hpp"

// What acts on a node besides collision. None of it is in the paper.
namespace tacet {

/// Adds `change` to the density and velocity, and leaves the viscous stress as it is.
template <class T, int axes>
TACET_FUNCTION void shift_equilibrium(Moments<T>& node, const T (&change)[primitive_count],
                                      const Physics<T, axes>& physics) {
  const Equilibrium<T> before = equilibrium(node, physics);
  TACET_UNROLL
  for (int m = 0; m < primitive_count; ++m) node[m] += change[m];
  const Equilibrium<T> after = equilibrium(node, physics);
  TACET_UNROLL
  for (int k = 0; k < 6; ++k) node.flux[k] += after.flux[k] - before.flux[k];
}

/// The body force: one step's gain in velocity.
template <class T, int axes>
TACET_FUNCTION void accelerate(Moments<T>& node, const Physics<T, axes>& physics) {
  const T* gain = physics.acceleration;
  shift_equilibrium(node, {T{}, gain[0], gain[1], gain[2]}, physics);
}

/// Only the share `keep` of the departure from the free stream survives the step.
template <class T>
TACET_FUNCTION void damp(Moments<T>& node, T keep) {
  TACET_UNROLL
  for (int m = 0; m < moment_count; ++m) node[m] *= keep;
}

/// The sponge at a node, or at a vector of them.
template <class T>
struct Damping {
  bool present = false;
  T keep{};
  /// The density and velocity that it draws towards. Null: the free stream.
  const T* target = nullptr;
  /// A mean flow has a viscous stress, which damping would change.
  bool keeps_stress = false;
  int stride = row_length / lane_count<T>;  // between the numbers of the target
};

/// The one place where every source acts on a node whose populations have arrived.
template <class T, int axes>
TACET_FUNCTION void apply_sources(Moments<T>& node, const Physics<T, axes>& physics,
                                  const Damping<T>& sponge) {
  if (physics.forced) accelerate(node, physics);
  if (!sponge.present) return;
  if (sponge.target == nullptr) return damp(node, sponge.keep);
  const T share = Scalar<T>(1) - sponge.keep;
  Moments<T> target;
  TACET_UNROLL
  for (int m = 0; m < primitive_count; ++m) target[m] = sponge.target[m * sponge.stride];
  if (sponge.keeps_stress) {
    T change[primitive_count];
    TACET_UNROLL
    for (int m = 0; m < primitive_count; ++m) change[m] = share * (target[m] - node[m]);
    return shift_equilibrium(node, change, physics);
  }
  const Equilibrium<T> eq = equilibrium(target, physics);
  TACET_UNROLL
  for (int m = 0; m < moment_count; ++m) {
    const T pull = share * (m < primitive_count ? target[m] : eq.flux[m - primitive_count]);
    node[m] = sponge.keep * node[m] + pull;
  }
}

}  // namespace tacet
