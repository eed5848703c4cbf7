#include "io/fields/field_patch.hpp"

namespace tacet {

FieldPatch::FieldPatch(const Solver& solver, const NodeField& field, int level, const RunSet& nodes,
                       int reach)
    : grid_(solver.mesh().levels[level].grid), width_(field.width) {
  const MeshLevel& own = solver.mesh().levels[level];
  const RunSet places = grid_.nodes_near(nodes, reach);
  nodes_ = NumberedSet(places & own.nodes);
  values_ = gather(solver, field, level, nodes_.set());
  if (reach > 0) borrow(solver, field, level, places - nodes_.set() - own.solid);
}

const double* FieldPatch::find_elsewhere(const Index3& place, const Run*& hint) const {
  const std::optional<Index3> node = grid_.wrap(place);
  if (!node) return nullptr;
  if (const std::int64_t i = nodes_.number(*node, hint); i >= 0) return &values_[i * width_];
  const std::int64_t i = borrowed_.number(*node);
  return i >= 0 ? &borrowed_values_[i * width_] : nullptr;
}

void FieldPatch::borrow(const Solver& solver, const NodeField& field, int level,
                        const RunSet& missing) {
  // Only between a body and an interface is there no room for a one-sided difference, so only
  // there are places without any node interpolated.
  const Mesh& mesh = solver.mesh();
  const RunSet cramped =
      grid_.nodes_near(grid_.nodes_near(missing, 3) & mesh.levels[level].solid, 3);
  std::vector<Index3> places;
  StencilTable stencils;
  missing.for_each([&](const Index3& place) {
    Stencil stencil;
    if (std::optional<Term> term = find_node(mesh, level, place)) {
      stencil = {{term->level, term->node, 1}};
    } else if (cramped.contains(place) && !is_in_a_body(mesh, grid_.position(place))) {
      stencil = point_stencil(mesh, grid_.position(place));
    }
    for (const Term& term : stencil) stencils.add(static_cast<std::int64_t>(places.size()), term);
    if (!stencil.empty()) places.push_back(place);
  });
  borrowed_ = NumberedSet(RunSet::of(places));

  const NodeField anywhere{
      width_, [&](int l, const RunSet& part) { return gather(solver, field, l, part); }};
  borrowed_values_ = weighted_sums(mesh, anywhere, stencils, places.size());
}

}  // namespace tacet
