#pragma once

#include "kernels/device/function.hpp"
#include "kernels/lattice/node.hpp"
#include "kernels/lattice/sources.hpp"

namespace tacet {

/// What an inlet, outlet or no-slip face imposes on one of its nodes.
struct FaceRule {
  bool fixes_density = false;  // else it follows from the populations that left the domain
  bool copies[3] = {};         // the components of the velocity that are taken from `inner`
  int inward[3] = {};          // ±1 along each axis on which the node lies on a face
  Slot inner = 0;
  double density = 0;  // stored values, as in Moments
  double velocity[3] = {};
};

inline constexpr int no_rule = -1;

/// Σ f·Π(1 - c·n) over the inward normals n, to which no population from beyond a face adds.
template <class Real>
TACET_FUNCTION Real known_sum(const int (&inward)[3], Real density, const Real (&momentum)[3],
                              const Real (&flux)[6]) {
  Real sum = density;
  TACET_UNROLL
  for (int k = 0; k < 3; ++k) {
    const int across = inward[lattice::first_axis(k)] * inward[lattice::second_axis(k)];
    sum += static_cast<Real>(across) * flux[3 + k] - static_cast<Real>(inward[k]) * momentum[k];
  }
  return sum;
}

/// Gives the node its density and velocity. Its stress is left for differences to give.
template <class Real>
TACET_FUNCTION void impose(const FaceRule& rule, Moments<Real>& node, const Real* previous,
                           const Physics<Real>& physics) {
  const Real known =
      known_sum(rule.inward, node.density, equilibrium(node, physics).momentum, node.flux);
  node.density = static_cast<Real>(rule.density);
  for (int a = 0; a < 3; ++a) {
    node.velocity[a] =
        rule.copies[a] ? previous[address(rule.inner, 1 + a)] : static_cast<Real>(rule.velocity[a]);
  }
  if (rule.fixes_density) return;
  // At a given velocity, the sum is linear in the density.
  const Equilibrium<Real> eq = equilibrium(node, physics);
  const Real products[6] = {0, 0, 0, eq.u[0] * eq.u[1], eq.u[0] * eq.u[2], eq.u[1] * eq.u[2]};
  node.density += (known - known_sum(rule.inward, node.density, eq.momentum, eq.flux)) /
                  known_sum(rule.inward, Real(1), eq.u, products);
}

/// What remains to be done to a node of a list once its populations are summed.
struct Finish {
  double keep = 1;  // the sponge's factor
  int rule = no_rule;

  template <class Real>
  TACET_FUNCTION Damping<Real> sponge(const Real* target) const {
    return {keep < 1, static_cast<Real>(keep), target};
  }
};

/// `previous` is the level one step earlier, and `target` that of the node's sponge.
template <class Real>
TACET_FUNCTION void finish_node(Moments<Real>& node, const Finish& finish, const FaceRule* rules,
                                const Real* previous, const Physics<Real>& physics,
                                const Real* target = nullptr) {
  const bool has_rule = finish.rule != no_rule;
  apply_sources(node, physics, has_rule ? Damping<Real>{} : finish.sponge(target));
  if (has_rule) impose(rules[finish.rule], node, previous, physics);
}

}  // namespace tacet
