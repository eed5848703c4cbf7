#include "geometry/facets/triangle_mesh.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace tacet {

TriangleMesh weld(const std::vector<Triangle>& triangles) {
  std::vector<std::pair<Vec3, int>> corners;
  corners.reserve(3 * triangles.size());
  for (const Triangle& triangle : triangles) {
    for (const Vec3& vertex : triangle) corners.emplace_back(vertex, corners.size());
  }
  std::sort(corners.begin(), corners.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  TriangleMesh mesh;
  mesh.facets.resize(triangles.size());
  for (const auto& [vertex, corner] : corners) {
    if (mesh.vertices.empty() || mesh.vertices.back() != vertex) mesh.vertices.push_back(vertex);
    mesh.facets[corner / 3][corner % 3] = static_cast<int>(mesh.vertices.size()) - 1;
  }
  return mesh;
}

void drop_redundant_facets(TriangleMesh& mesh) {
  std::vector<Facet>& facets = mesh.facets;
  for (Facet& facet : facets) std::sort(facet.begin(), facet.end());
  const auto collapsed = [](const Facet& f) { return f[0] == f[1] || f[1] == f[2]; };
  facets.erase(std::remove_if(facets.begin(), facets.end(), collapsed), facets.end());
  std::sort(facets.begin(), facets.end());
  facets.erase(std::unique(facets.begin(), facets.end()), facets.end());
}

void for_each_edge(const TriangleMesh& mesh,
                   const std::function<void(const EdgeUse* uses, int count)>& visit) {
  std::vector<EdgeUse> uses;
  uses.reserve(3 * mesh.facets.size());
  for (int facet = 0; facet < mesh.facet_count(); ++facet) {
    for (int i = 0; i < 3; ++i) {
      const int a = mesh.facets[facet][i];
      const int b = mesh.facets[facet][(i + 1) % 3];
      uses.push_back({std::min(a, b), std::max(a, b), facet, a < b});
    }
  }
  const auto before = [](const EdgeUse& a, const EdgeUse& b) {
    return std::tie(a.low, a.high) < std::tie(b.low, b.high);
  };
  std::sort(uses.begin(), uses.end(), before);
  for (std::size_t first = 0, last = 0; first < uses.size(); first = last) {
    while (last < uses.size() && !before(uses[first], uses[last])) ++last;
    visit(&uses[first], static_cast<int>(last - first));
  }
}

}  // namespace tacet
