#pragma once

#include <vector>

#include "geometry/facets/triangle_mesh.hpp"

namespace tacet {

/// A patch is a sheet of facets that ends where more than two facets share an edge. A shell is a
/// closed set of patches; solids that touch may have a patch in common. Every closed surface in the
/// mesh is a sum of shells modulo 2, so a point is outside all solids when it is outside all
/// shells.
struct Shells {
  std::vector<int> patch_of_facet;
  std::vector<std::vector<int>> shells_of_patch;
};

/// Also turns the facets of each patch the same way, which may be inwards.
/// Throws InputError if the facets are too entangled to sort out.
Shells find_shells(TriangleMesh& mesh);

}  // namespace tacet
