#include "solver/gamma_sets.hpp"

namespace tacet {

lattice::Mask known_populations(const MeshLevel& level, const Faces& faces, const Index3& node) {
  lattice::Mask known = 0;
  for (int i = 0; i < lattice::size; ++i) {
    const Index3 source = faces.source(node, i);
    if (level.nodes.contains(source) || level.solid.contains(source)) known |= 1U << i;
  }
  return known;
}

GammaSets::GammaSets(const Case& setup, const MeshLevel& coarse, const MeshLevel& fine)
    : level_(setup.numerics.coupling == Coupling::dc1 ? fine : coarse),
      prefers_coarse_(&level_ == &coarse),
      faces_(setup, level_.grid) {}

lattice::Mask GammaSets::from_coarse(const Index3& coarse_node) const {
  if (prefers_coarse_) return known_populations(level_, faces_, coarse_node);
  return lattice::everything & ~known_populations(level_, faces_, doubled(coarse_node));
}

}  // namespace tacet
