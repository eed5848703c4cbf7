#pragma once

#include <vector>

#include "geometry/facets/solid.hpp"

namespace tacet {

/// Normals of the curved surface that the facets stand for. Sharp edges stay sharp.
class SmoothNormals {
 public:
  struct Result {
    Vec3 normal{};         // on the facet's front
    double least_cos = 1;  // between the facet and the neighbours that it was blended with
  };

  explicit SmoothNormals(const Solid& solid);

  Result at(const Foot& foot) const;

 private:
  Vec3 corner_normal(int facet, int vertex, double& least_cos) const;

  const Solid& solid_;
  std::vector<int> first_use_;  // of each vertex, in facets_
  std::vector<int> facets_;
};

}  // namespace tacet
