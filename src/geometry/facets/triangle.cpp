#include "geometry/facets/triangle.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/box_math.hpp"

namespace tacet {
namespace {

Vec3 closest_on_segment(const Vec3& a, const Vec3& b, const Vec3& point) {
  const Vec3 edge = b - a;
  const double along = dot(point - a, edge);
  if (along <= 0) return a;
  const double length_squared = dot(edge, edge);
  return along >= length_squared ? b : a + (along / length_squared) * edge;
}

/// An explicit fma rounds the same wherever the compiler inlines it.
double between(double a, double b, double share) {
  return std::clamp(std::fma(share, b - a, a), std::min(a, b), std::max(a, b));
}

}  // namespace

Box bounds_of(const Triangle& triangle) {
  Box box = empty_box;
  for (const Vec3& vertex : triangle) include(box, vertex);
  return box;
}

Vec3 closest_point(const Triangle& triangle, const Vec3& point) {
  const Vec3 normal = area_vector(triangle);
  const Vec3 side = triangle[1] - triangle[0];
  // Below this the normal is rounding noise, and the triangle is no more than its edges.
  const bool has_plane = dot(normal, normal) > 1e-24 * dot(side, side) * dot(side, side);
  Vec3 best{};
  double best_squared = unbounded;
  for (int i = 0; i < 3; ++i) {
    const Vec3& a = triangle[i];
    const Vec3& b = triangle[(i + 1) % 3];
    if (has_plane && dot(cross(b - a, point - a), normal) > 0) continue;
    const Vec3 candidate = closest_on_segment(a, b, point);
    const double squared = dot(point - candidate, point - candidate);
    if (squared < best_squared) {
      best = candidate;
      best_squared = squared;
    }
  }
  if (best_squared < unbounded) return best;
  return point - (dot(point - triangle[0], normal) / dot(normal, normal)) * normal;
}

// The plane at z cuts two edges or none. Each cut depends on its edge alone, so the triangles that
// share an edge agree on which side of it the line passes.
std::optional<double> crossing_along_x(const Triangle& triangle, double y, double z) {
  std::array<double, 2> cut_x{};
  std::array<double, 2> cut_y{};
  int cuts = 0;
  for (int i = 0; i < 3; ++i) {
    const Vec3& a = triangle[i];
    const Vec3& b = triangle[(i + 1) % 3];
    if ((a[2] > z) == (b[2] > z)) continue;
    const Vec3& low = a[2] > z ? b : a;
    const Vec3& high = a[2] > z ? a : b;
    const double share = (z - low[2]) / (high[2] - low[2]);
    cut_x[cuts] = between(low[0], high[0], share);
    cut_y[cuts++] = between(low[1], high[1], share);
  }
  if ((cut_y[0] > y) == (cut_y[1] > y)) return std::nullopt;
  return between(cut_x[0], cut_x[1], (y - cut_y[0]) / (cut_y[1] - cut_y[0]));
}

}  // namespace tacet
