#pragma once

#include <optional>

#include "base/vec3.hpp"

namespace tacet {

using Triangle = std::array<Vec3, 3>;

/// Normal times area.
inline Vec3 area_vector(const Triangle& t) { return 0.5 * cross(t[1] - t[0], t[2] - t[0]); }
inline Vec3 centroid(const Triangle& t) { return (1.0 / 3) * (t[0] + t[1] + t[2]); }

/// Whether it is no wider than about `width`.
inline bool is_sliver(const Triangle& t, double width) {
  return 4 * norm(area_vector(t)) <= width * (norm(t[1] - t[0]) + norm(t[2] - t[0]));
}

Box bounds_of(const Triangle& triangle);

/// Also for a triangle without area.
Vec3 closest_point(const Triangle& triangle, const Vec3& point);

/// The x at which the line through (y, z) crosses the triangle. A closed surface is crossed an even
/// number of times, whatever the rounding and also through its edges and vertices.
std::optional<double> crossing_along_x(const Triangle& triangle, double y, double z);

}  // namespace tacet
