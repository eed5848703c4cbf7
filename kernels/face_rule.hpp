#pragma once

#include "kernels/function.hpp"
#include "kernels/node.hpp"

namespace tacet {

/// What an inlet, outlet or no-slip face imposes on one of its nodes.
struct FaceRule {
  bool fixes_density = false;  // else the velocity
  int inward[3] = {};          // ±1 along each axis on which the node lies on such a face
  double density = 0;          // stored values, as in Moments
  double velocity[3] = {};
};

inline constexpr int no_rule = -1;

/// Imposes the rule on a node whose missing populations were mirrored from its known ones. That
/// node has the right tangential velocity, and the density ρ·Π(1 - u_n) over the inward normals,
/// which gives whichever of ρ and u_n is not imposed. Its stress is left for differences to give.
template <class Real>
TACET_FUNCTION void impose(const FaceRule& rule, Moments<Real>& node,
                           const Physics<Real>& physics) {
  double u[3];
  for (int a = 0; a < 3; ++a) {
    u[a] = rule.inward[a] * (physics.stream[a] + (rule.fixes_density ? 0 : rule.velocity[a]));
  }
  // The lattice has no moment u_x·u_y·u_z.
  const double deficit = u[0] + u[1] + u[2] - u[0] * u[1] - u[0] * u[2] - u[1] * u[2];
  if (!rule.fixes_density) {
    node.density = static_cast<Real>((node.density + deficit) / (1 - deficit));
    for (int a = 0; a < 3; ++a) node.velocity[a] = static_cast<Real>(rule.velocity[a]);
    return;
  }
  // Where outlets meet, one equation serves several normals: they share the departure equally.
  double slope = 0;
  for (int a = 0; a < 3; ++a)
    slope += rule.inward[a] != 0 ? 1 - u[(a + 1) % 3] - u[(a + 2) % 3] : 0;
  const double departure = ((rule.density - node.density) / (1 + rule.density) - deficit) / slope;
  node.density = static_cast<Real>(rule.density);
  for (int a = 0; a < 3; ++a) {
    if (rule.inward[a] != 0) node.velocity[a] = static_cast<Real>(rule.inward[a] * departure);
  }
}

/// What remains to be done to a node of a list once its populations are summed.
struct Finish {
  double keep = 1;  // the sponge's factor
  int rule = no_rule;
};

template <class Real>
TACET_FUNCTION void finish_node(Moments<Real>& node, const Finish& finish, const FaceRule* rules,
                                const Physics<Real>& physics) {
  if (finish.rule != no_rule) {
    impose(rules[finish.rule], node, physics);
    return;
  }
  if (physics.forced) accelerate(node, physics);
  damp(node, static_cast<Real>(finish.keep));
}

}  // namespace tacet
