#pragma once

#include "kernels/boundary/face_rule.hpp"
#include "kernels/lattice/sources.hpp"

namespace tacet {

template <class Real>
TACET_FUNCTION void impose(const FaceRule& rule, Moments<Real>& node, const Real* previous,
                           const Physics<Real>& physics) {
  Moments<Real> given{static_cast<Real>(rule.density), {}, {}};
  for (int a = 0; a < 3; ++a) {
    given.velocity[a] =
        rule.copies[a] ? previous[address(rule.inner, 1 + a)] : static_cast<Real>(rule.velocity[a]);
  }
  impose_primitives(node, given, rule.inward, rule.fixes_density, physics);
}

template <class Real>
TACET_FUNCTION Damping<Real> sponge_of(const Finish& finish, const Real* target) {
  return {finish.keep < 1, static_cast<Real>(finish.keep), target};
}

/// `previous` is the level one step earlier, and `target` that of the node's sponge.
template <class Real>
TACET_FUNCTION void finish_node(Moments<Real>& node, const Finish& finish, const FaceRule* rules,
                                const Real* previous, const Physics<Real>& physics,
                                const Real* target = nullptr) {
  const bool has_rule = finish.rule != no_rule;
  apply_sources(node, physics, has_rule ? Damping<Real>{} : sponge_of(finish, target));
  if (has_rule) impose(rules[finish.rule], node, previous, physics);
}

}  // namespace tacet
