#pragma once

#include <functional>
#include <vector>

#include "geometry/facets/triangle.hpp"

namespace tacet {

using Facet = std::array<int, 3>;

struct TriangleMesh {
  std::vector<Vec3> vertices;
  std::vector<Facet> facets;

  int facet_count() const { return static_cast<int>(facets.size()); }

  Triangle triangle(int facet) const {
    const Facet& corners = facets[facet];
    return {vertices[corners[0]], vertices[corners[1]], vertices[corners[2]]};
  }
};

/// One facet's side of an edge.
struct EdgeUse {
  int low = 0;  // vertices
  int high = 0;
  int facet = 0;
  bool ascending = false;  // the facet runs from `low` to `high`
};

/// Joins equal vertices, and keeps every triangle in its place.
TriangleMesh weld(const std::vector<Triangle>& triangles);

/// Drops facets that repeat a vertex, and repeats of a facet in either orientation.
void drop_redundant_facets(TriangleMesh& mesh);

void for_each_edge(const TriangleMesh& mesh,
                   const std::function<void(const EdgeUse* uses, int count)>& visit);

}  // namespace tacet
