#pragma once

#include "geometry/facets/box_tree.hpp"
#include "geometry/facets/triangle_mesh.hpp"

namespace tacet {

/// A tree whose items are facets. A long, oblique facet, which would fill little of its box, is in
/// it several times with a box for each stretch.
BoxTree make_facet_tree(const TriangleMesh& mesh);

}  // namespace tacet
