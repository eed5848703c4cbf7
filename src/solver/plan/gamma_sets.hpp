#pragma once

#include "case/case.hpp"
#include "kernels/lattice/lattice.hpp"
#include "mesh/mesh.hpp"
#include "solver/plan/faces.hpp"

namespace tacet {

/// The populations that a level can supply at one of its nodes: those from another of its nodes,
/// or from a wall or face within its cells.
lattice::Mask known_populations(const MeshLevel& level, const Faces& faces, const Index3& node);

/// Points from the fine level to the coarse one at a node of the coarse level. Its length is the
/// node's share of the interface's area: 1 on a plane.
Vec3 interface_normal(const MeshLevel& coarse, const Index3& node);

/// How a shared node's density must answer to the third derivatives of the velocity in each
/// coordinate plane, given the populations that it takes from the coarse level.
Vec3 corner_weights(lattice::Mask from_coarse);

/// The Γ masks of the nodes that two levels share.
class GammaSets {
 public:
  GammaSets(const Case& setup, const MeshLevel& coarse, const MeshLevel& fine);

  /// The populations that enter the Newton system from the coarse level: under DC1 those that the
  /// fine level lacks, under DC2 all that the coarse level has.
  lattice::Mask from_coarse(const Index3& coarse_node) const;

 private:
  const MeshLevel& level_;  // the one whose populations are preferred
  bool prefers_coarse_;
  Faces faces_;
};

}  // namespace tacet
