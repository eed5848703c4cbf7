#pragma once

#include "case/case.hpp"
#include "kernels/lattice.hpp"
#include "mesh/mesh.hpp"
#include "solver/faces.hpp"

namespace tacet {

/// The populations that a level can supply at one of its nodes: those from another of its nodes,
/// or from a wall or face within its cells.
lattice::Mask known_populations(const MeshLevel& level, const Faces& faces, const Index3& node);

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
