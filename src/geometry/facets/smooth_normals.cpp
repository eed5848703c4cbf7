#include "geometry/facets/smooth_normals.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tacet {
namespace {

/// Facets over 21° apart meet at an edge of the design; 18 of them still make a circle.
constexpr double crease_cos = 0.9336;

double angle_at(const TriangleMesh& mesh, int facet, int vertex) {
  Facet corners = mesh.facets[facet];
  std::swap(corners[0], *std::find(corners.begin(), corners.end(), vertex));
  const Vec3 a = mesh.vertices[corners[1]] - mesh.vertices[vertex];
  const Vec3 b = mesh.vertices[corners[2]] - mesh.vertices[vertex];
  return std::atan2(norm(cross(a, b)), dot(a, b));
}

}  // namespace

SmoothNormals::SmoothNormals(const Solid& solid)
    : solid_(solid),
      first_use_(solid.mesh().vertices.size() + 1),
      facets_(3 * solid.mesh().facets.size()) {
  const TriangleMesh& mesh = solid.mesh();
  for (const Facet& facet : mesh.facets) {
    for (const int vertex : facet) ++first_use_[vertex];
  }
  std::partial_sum(first_use_.begin(), first_use_.end(), first_use_.begin());
  for (int facet = 0; facet < mesh.facet_count(); ++facet) {
    for (const int vertex : mesh.facets[facet]) facets_[--first_use_[vertex]] = facet;
  }
}

// Weighting by angle ignores how a face was cut into triangles; by area as well, it keeps a large
// flat face flat beside a fillet.
Vec3 SmoothNormals::corner_normal(int facet, int vertex, double& least_cos) const {
  const TriangleMesh& mesh = solid_.mesh();
  const std::vector<int>& patch = solid_.shells().patch_of_facet;
  const Vec3 own = unit(area_vector(mesh.triangle(facet)));
  Vec3 sum{};
  for (int use = first_use_[vertex]; use < first_use_[vertex + 1]; ++use) {
    const int other = facets_[use];
    const std::optional<Vec3> normal = solid_.normal(other);
    if (patch[other] != patch[facet] || !normal || dot(*normal, own) < crease_cos) continue;
    least_cos = std::min(least_cos, dot(*normal, own));
    sum = sum + angle_at(mesh, other, vertex) * area_vector(mesh.triangle(other));
  }
  return unit(sum);
}

SmoothNormals::Result SmoothNormals::at(const Foot& foot) const {
  const Triangle triangle = solid_.mesh().triangle(foot.facet);
  Result result;
  for (int i = 0; i < 3; ++i) {
    const double weight =
        norm(area_vector({foot.position, triangle[(i + 1) % 3], triangle[(i + 2) % 3]}));
    const int vertex = solid_.mesh().facets[foot.facet][i];
    result.normal = result.normal + weight * corner_normal(foot.facet, vertex, result.least_cos);
  }
  result.normal = unit(result.normal);
  return result;
}

}  // namespace tacet
