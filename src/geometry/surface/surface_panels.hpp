#pragma once

#include <vector>

#include "geometry/shape.hpp"

namespace tacet {

/// Panels that cover a body's surface inside the domain: its parts within the cells of a grid of
/// `size`, split at sharp edges. Faces that lie in a face of the domain and look out, such as end
/// caps, are left out. Over a closed surface, area times normal sums to zero.
std::vector<SurfacePanel> surface_panels(const Shape& shape, const Box& domain, int dimension,
                                         double size);

}  // namespace tacet
