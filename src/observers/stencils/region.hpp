#pragma once

#include "base/vec3.hpp"
#include "mesh/mesh.hpp"

namespace tacet {

/// The cells of a level's grid that a box overlaps. Along an axis where the box is flat, that is
/// the one layer which holds it; the layers of all levels nest, whatever the rounding.
IndexBox cells_in_box(const Mesh& mesh, int level, const Box& box);

}  // namespace tacet
