#include "geometry/facets/polygon.hpp"

#include "geometry/box_math.hpp"

namespace tacet {

Polygon part_beside(const Polygon& polygon, int axis, double plane, double side) {
  Polygon part;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Vec3& a = polygon[i];
    const Vec3& b = polygon[(i + 1) % polygon.size()];
    const double height_a = side * (a[axis] - plane);
    const double height_b = side * (b[axis] - plane);
    if (height_a >= 0) part.push_back(a);
    if (height_a * height_b < 0) part.push_back(a + (height_a / (height_a - height_b)) * (b - a));
  }
  return part;
}

Box bounds_of(const Polygon& polygon) {
  Box box = empty_box;
  for (const Vec3& corner : polygon) include(box, corner);
  return box;
}

Vec3 mean_corner(const Polygon& polygon) {
  Vec3 sum{};
  for (const Vec3& corner : polygon) sum = sum + corner;
  return (1.0 / static_cast<double>(polygon.size())) * sum;
}

}  // namespace tacet
