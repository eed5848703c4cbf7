#pragma once

#include "kernels/device/function.hpp"
#include "kernels/lattice/node.hpp"

// What acts on a node besides collision. None of it is in the paper.
namespace tacet {

/// The body force, as a shift of the equilibrium by one step's gain in velocity.
template <class T, int axes>
TACET_FUNCTION void accelerate(Moments<T>& node, const Physics<T, axes>& physics) {
  const Equilibrium<T> before = equilibrium(node, physics);
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) node.velocity[a] += physics.acceleration[a];
  const Equilibrium<T> after = equilibrium(node, physics);
  TACET_UNROLL
  for (int k = 0; k < 6; ++k) node.flux[k] += after.flux[k] - before.flux[k];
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
  /// The density and velocity that it draws towards, laid out as in a row. Null: the free stream.
  const T* target = nullptr;
};

/// The one place where every source acts on a node whose populations have arrived.
template <class T, int axes>
TACET_FUNCTION void apply_sources(Moments<T>& node, const Physics<T, axes>& physics,
                                  const Damping<T>& sponge) {
  if (physics.forced) accelerate(node, physics);
  if (!sponge.present) return;
  damp(node, sponge.keep);
  if (sponge.target == nullptr) return;
  constexpr int stride = row_length * sizeof(Scalar<T>) / sizeof(T);
  Moments<T> target{};
  TACET_UNROLL
  for (int m = 0; m < primitive_count; ++m) target[m] = sponge.target[m * stride];
  const Equilibrium<T> eq = equilibrium(target, physics);
  const T share = Scalar<T>(1) - sponge.keep;
  TACET_UNROLL
  for (int m = 0; m < primitive_count; ++m) node[m] += share * target[m];
  TACET_UNROLL
  for (int k = 0; k < 6; ++k) node.flux[k] += share * eq.flux[k];
}

}  // namespace tacet
