#include "geometry/facets/duct_ends.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace tacet {
namespace {

/// Moves the facets in the plane by `shift` along its axis, and joins them to their old rim.
void draw_out(TriangleMesh& mesh, int axis, double plane, double shift, double tolerance) {
  std::map<int, int> copies;
  const auto copy_of = [&](int vertex) {
    const auto [entry, is_new] = copies.try_emplace(vertex, mesh.vertices.size());
    if (is_new) {
      Vec3 point = mesh.vertices[vertex];
      point[axis] += shift;
      mesh.vertices.push_back(point);
    }
    return entry->second;
  };
  const auto in_plane = [&](int vertex) {
    return std::abs(mesh.vertices[vertex][axis] - plane) <= tolerance;
  };
  TriangleMesh cap;
  for (Facet& facet : mesh.facets) {
    if (!std::all_of(facet.begin(), facet.end(), in_plane)) continue;
    cap.facets.push_back(facet);
    for (int& vertex : facet) vertex = copy_of(vertex);
  }
  for_each_edge(cap, [&](const EdgeUse* uses, int count) {
    if (count % 2 == 0) return;
    mesh.facets.push_back({uses->low, uses->high, copy_of(uses->high)});
    mesh.facets.push_back({uses->low, copy_of(uses->high), copy_of(uses->low)});
  });
}

}  // namespace

std::optional<Solid> with_ends_drawn_out(const Solid& solid, const Surroundings& around) {
  const Box& bounds = solid.tree().bounds();
  const Vec3 size = bounds.max - bounds.min;
  const double reach = size[longest_axis(bounds)] / 2;  // no point inside is farther from a wall
  const double tolerance = 2 * solid.tolerance();
  std::optional<TriangleMesh> mesh;
  for (int face = 0; face < 2 * around.dimension; ++face) {
    if (!around.opens_end(face, bounds, tolerance)) continue;
    if (!mesh) mesh = solid.mesh();
    draw_out(*mesh, face / 2, around.face(face), face % 2 == 0 ? -reach : reach, tolerance);
  }
  if (!mesh) return std::nullopt;
  Shells shells = find_shells(*mesh);
  return Solid(std::move(*mesh), std::move(shells), solid.tolerance());
}

}  // namespace tacet
