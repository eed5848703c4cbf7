#pragma once

#include <vector>

#include "base/vec3.hpp"

namespace tacet {

using Polygon = std::vector<Vec3>;  // flat and convex

Box bounds_of(const Polygon& polygon);
Vec3 mean_corner(const Polygon& polygon);

/// The part on the given side (1 above, -1 below) of a plane normal to `axis`.
Polygon part_beside(const Polygon& polygon, int axis, double plane, double side);

}  // namespace tacet
