#include "solver/boundary_plan.hpp"

#include <algorithm>
#include <optional>

#include "solver/faces.hpp"
#include "solver/stencils.hpp"

namespace tacet {
namespace {

/// The share of the link from `node` to the solid node `solid` that lies in the fluid.
double wall_distance(const Mesh& mesh, const Grid& grid, const Index3& node, const Index3& solid,
                     int population) {
  Vec3 link{};
  for (int axis = 0; axis < grid.dimension; ++axis) {
    if (solid[axis] != node[axis]) link[axis] = -lattice::velocity(population, axis) * grid.spacing;
  }
  // Across a periodic face the two ends lie a domain apart, and the body may be at either.
  const Vec3 start = grid.position(node);
  const Vec3 end = grid.position(solid);
  const bool wraps = norm(end - start) > 1.5 * grid.spacing;
  std::optional<double> nearest;
  for (const ShapePtr& body : mesh.bodies) {
    std::optional<double> hit = body->first_hit(wraps ? end - link : start, end);
    if (!hit && wraps) hit = body->first_hit(start, start + link);
    if (hit) nearest = std::min(*hit, nearest.value_or(1.0));
  }
  return nearest.value_or(0.5);
}

void add_links(const Mesh& mesh, const MeshLevel& level, const Index3& node, const Index3& mirrors,
               std::vector<WallLink>& links) {
  if (level.solid.empty()) return;
  const auto crosses_mirror = [&](int i) {
    for (int axis = 0; axis < 3; ++axis) {
      if (mirrors[axis] * lattice::velocity(i, axis) > 0) return true;
    }
    return false;
  };
  for (int i = 1; i < lattice::size; ++i) {
    const Index3 source = level.grid.fold(upstream(node, i));
    if (crosses_mirror(i) || !level.solid.contains(source)) continue;
    const int opposite = lattice::opposite(i);
    const bool has_opposite = !crosses_mirror(opposite) &&
                              level.nodes.contains(level.grid.fold(upstream(node, opposite)));
    links.push_back({static_cast<float>(wall_distance(mesh, level.grid, node, source, i)),
                     static_cast<std::int8_t>(i), has_opposite});
  }
}

}  // namespace

BoundaryPlan plan_boundary(const Case& setup, const Mesh& mesh, const LevelPlan& plan) {
  const LocalLevel& local = plan.local();
  const MeshLevel& level = local.mesh();
  Faces faces(setup, level.grid);
  BoundaryLists lists;
  std::vector<Index3> ghosts;
  const Availability is_fluid = [&](const Index3& node) { return level.nodes.contains(node); };
  const auto slot_of = [&](const Index3& node) {
    if (local.ghosts().contains(node)) ghosts.push_back(node);
    return local.slot(node);
  };

  (level.boundary & local.owned()).for_each([&](const Index3& node) {
    const Index3 mirrors = faces.mirrors(node);
    BoundaryNode entry;
    entry.slot = local.slot(node);
    entry.tap = plan.tap(node);
    entry.first_link = static_cast<int>(lists.links.size());
    add_links(mesh, level, node, mirrors, lists.links);
    entry.link_count = static_cast<std::uint8_t>(lists.links.size() - entry.first_link);
    for (int axis = 0; axis < 3; ++axis)
      entry.mirror[axis] = static_cast<std::int8_t>(mirrors[axis]);
    entry.finishes = !level.outer.contains(node) && !level.inner.contains(node);
    if (entry.finishes) {
      entry.finish = faces.finish(node, lists.rules);
      lists.collisions.push_back(
          {referenced<Slot>(gradient_stencil(level.grid, node, 1, is_fluid), slot_of),
           faces.has_rule(node)});
    }
    lists.nodes.push_back(entry);
  });
  return {std::move(lists), RunSet::of(ghosts).members()};
}

}  // namespace tacet
