#include "geometry/facets/leaks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "geometry/facets/disjoint_sets.hpp"

namespace tacet {
namespace {

/// Of the outline of its part. Against the part's area, the open end of a long pipe would be small.
constexpr double largest_hole = 0.1;

DisjointSets connected_vertices(const TriangleMesh& mesh, int first_facet) {
  DisjointSets sets(mesh.vertices.size());
  for (int facet = first_facet; facet < mesh.facet_count(); ++facet) {
    for (const int vertex : mesh.facets[facet]) sets.unite(vertex, mesh.facets[facet][0]);
  }
  return sets;
}

/// How much of the part's bounding box the facets cover, summed over the views along the axes.
double share_of_outline(const Solid& solid, const std::vector<int>& facets, const Box& part) {
  const Box box = grown(part, solid.tolerance());
  const Vec3 size = box.max - box.min;
  double share = 0;
  for (const int facet : facets) {
    const Vec3 area = area_vector(solid.mesh().triangle(facet));
    for (int axis = 0; axis < 3; ++axis) {
      share += std::abs(area[axis]) / (size[(axis + 1) % 3] * size[(axis + 2) % 3]);
    }
  }
  return share;
}

/// Nothing leaks through an opening that is buried in another solid or has a lid lying on it.
bool is_covered(const Solid& solid, int facet, int first_added) {
  const Triangle triangle = solid.mesh().triangle(facet);
  const Vec3 center = centroid(triangle);
  if (!solid.open_sides({facet, center}).any()) return true;
  const auto lid =
      solid.closest(center, [&](const Foot& foot) { return foot.facet < first_added; });
  const double slit = solid.tolerance() + 1e-3 * std::sqrt(norm(area_vector(triangle)));
  return lid && norm(lid->position - center) <= slit;
}

}  // namespace

std::optional<Box> find_leak(const Solid& solid, int first_added, const Box& region) {
  const TriangleMesh& mesh = solid.mesh();
  if (first_added == mesh.facet_count()) return std::nullopt;
  DisjointSets parts = connected_vertices(mesh, 0);
  std::map<int, Box> part_bounds;
  for (int vertex = 0; vertex < static_cast<int>(mesh.vertices.size()); ++vertex) {
    include(part_bounds.try_emplace(parts.find(vertex), empty_box).first->second,
            mesh.vertices[vertex]);
  }
  DisjointSets rims = connected_vertices(mesh, first_added);
  std::map<int, std::vector<int>> holes;
  for (int facet = first_added; facet < mesh.facet_count(); ++facet) {
    holes[rims.find(mesh.facets[facet][0])].push_back(facet);
  }
  for (auto& [vertex, facets] : holes) {
    const Box& part = part_bounds[parts.find(vertex)];
    if (share_of_outline(solid, facets, part) <= largest_hole) continue;
    const auto covered = [&](int facet) { return is_covered(solid, facet, first_added); };
    facets.erase(std::remove_if(facets.begin(), facets.end(), covered), facets.end());
    Box hole = empty_box;
    for (const int facet : facets) include(hole, bounds_of(mesh.triangle(facet)));
    if (overlap(hole, region) && share_of_outline(solid, facets, part) > largest_hole) return hole;
  }
  return std::nullopt;
}

bool has_volume(const Solid& solid) {
  for (int facet = 0; facet < solid.mesh().facet_count(); ++facet) {
    const OpenSides sides = solid.open_sides({facet, centroid(solid.mesh().triangle(facet))});
    if (sides.front != sides.back) return true;
  }
  return false;
}

}  // namespace tacet
