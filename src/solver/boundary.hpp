#pragma once

#include "kernels/boundary_lists.hpp"
#include "solver/boundary_plan.hpp"
#include "solver/halo.hpp"
#include "solver/level.hpp"

namespace tacet {

/// Finishes a level's wall and face nodes after each sweep.
template <class Real>
class Boundary {
 public:
  /// Collective.
  Boundary(Level<Real>& level, const BoundaryPlan& plan, Network& network);

  /// Gives the nodes their state before collision. Comes first: the interfaces build on it.
  void complete();
  /// Comes last, since differences need the new state of every neighbour.
  void collide();

 private:
  Level<Real>& level_;
  Array<BoundaryNode> nodes_;
  Array<WallLink> links_;
  Array<FaceRule> rules_;
  Array<BoundaryCollision> collisions_;
  Populations<double> stream_;
  Halo<Real> halo_;
};

}  // namespace tacet
