#pragma once

#include "kernels/boundary/wall_node.hpp"
#include "kernels/lists/batch.hpp"

namespace tacet {

/// A link into a body with no slip, and its LinkWeights.
template <class T>
struct BounceLanes {
  LinkLanes<T> link;
  T behind;
  T own;
};

/// What the body force adds to a population in a step.
template <class T>
TACET_FUNCTION T force_gain(int i, const Physics<T>& physics) {
  return static_cast<Scalar<T>>(3 * lattice::weight(i)) * lattice::project(i, physics.acceleration);
}

/// Above this relaxation time viscosity smooths the flow. The mass that interpolation leaks is then
/// of second order, and giving it back node by node would cost more accuracy than it saves.
inline constexpr double most_tau_to_return_leaks = 0.51;

/// Interpolated bounce-back, which puts the wall at its true place along each link. `mirror` is the
/// inward normal along each axis on which the nodes lie on a face.
template <class T>
TACET_FUNCTION void bounce_back(const Batch<T>& batch, const Columns<BounceLanes, Scalar<T>>& links,
                                Entries entries, const int (&mirror)[3], const WallNode<T>& node) {
  using Real = Scalar<T>;
  T* f = node.f;
  const T* leaving = node.leaving.f;
  T leak{};
  for (int entry = entries.first; entry < entries.end; ++entry) {
    const BounceLanes<T>& bounce = batch.read(links, entry);
    const auto in = static_cast<int>(in_lane(bounce.link.population, 0));
    const int out = lattice::opposite(in);
    const T reflected = leaving[out] + (node.stream.f[out] - node.stream.f[in]);
    T mixed = bounce.own * (leaving[in] - reflected) + bounce.behind * (f[out] - leaving[out]);
    // Both of those differences hold a step's body force, which is no slope of the flow.
    if (node.physics.forced) mixed += (bounce.own + bounce.behind) * force_gain(out, node.physics);
    f[in] = bounce.link.push >= 0 ? reflected + mixed : f[in];
    // A population counts once more for each face that it is mirrored in.
    Real copies = 1;
    for (int a = 0; a < 3; ++a) copies *= mirror[a] * lattice::velocity(in, a) != 0 ? 2 : 1;
    leak += bounce.link.push >= 0 ? copies * (f[in] - reflected) : T{};
    if (node.pushes != nullptr) node.push(bounce.link, {});
  }
  if (in_lane(node.physics.tau, 0) < Real(most_tau_to_return_leaks)) f[0] -= leak;
}

}  // namespace tacet
