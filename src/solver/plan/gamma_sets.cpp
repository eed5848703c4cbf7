#include "solver/plan/gamma_sets.hpp"

namespace tacet {

lattice::Mask known_populations(const MeshLevel& level, const Faces& faces, const Index3& node) {
  lattice::Mask known = 0;
  for (int i = 0; i < lattice::size; ++i) {
    const Index3 source = faces.source(node, i);
    if (level.nodes.contains(source) || level.solid.contains(source)) known |= 1U << i;
  }
  return known;
}

Vec3 interface_normal(const MeshLevel& coarse, const Index3& node) {
  Vec3 normal{};
  for (int corner = 0; corner < 8; ++corner) {
    const Index3 below{corner & 1, corner >> 1 & 1, corner >> 2};
    const std::optional<Index3> cell =
        coarse.grid.wrap_cell({node[0] - below[0], node[1] - below[1], node[2] - below[2]});
    if (!cell || !coarse.leaves.contains(*cell)) continue;
    for (int axis = 0; axis < 3; ++axis) normal[axis] += below[axis] == 0 ? 0.25 : -0.25;
  }
  return normal;
}

Vec3 corner_weights(lattice::Mask from_coarse) {
  Vec3 signs{};
  double inertia = 1;  // Σ Γ_i w_i, for R = ½
  for (int i = 0; i < lattice::size; ++i) {
    if (!lattice::has(from_coarse, i)) continue;
    inertia -= lattice::weight(i) / 2;
    for (int plane = 0; plane < 3; ++plane) {
      signs[plane] += lattice::velocity(i, lattice::first_axis(plane)) *
                      lattice::velocity(i, lattice::second_axis(plane));
    }
  }
  return (-1 / (96 * inertia)) * signs;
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
