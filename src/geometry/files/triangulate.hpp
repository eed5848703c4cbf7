#pragma once

#include <vector>

#include "geometry/facets/triangle.hpp"

namespace tacet {

/// Adds triangles that cover a roughly flat polygon, which may be concave, and share all its edges.
/// The work can grow with the square of the number of corners.
void triangulate(const std::vector<Vec3>& corners, std::vector<Triangle>& triangles);

}  // namespace tacet
