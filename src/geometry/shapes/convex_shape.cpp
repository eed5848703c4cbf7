#include "geometry/shapes/convex_shape.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/row_search.hpp"

namespace tacet {

bool ConvexShape::is_within(const Vec3& point, double distance) const {
  return signed_distance(point) <= distance + tolerance_;
}

// Bisecting on is_within itself keeps rows and single points in exact agreement.
std::vector<IndexRange> ConvexShape::ranges_within(const PointRow& row, double distance) const {
  if (row.end <= row.begin) return {};
  const int last = row.end - 1;
  const auto within = [&](int i) { return is_within(row.at(i), distance); };
  const double deepest = std::clamp<double>((deepest_x_ - row.x0) / row.spacing, row.begin, last);
  for (const double index : {std::floor(deepest), std::ceil(deepest)}) {
    const int seed = static_cast<int>(index);
    if (within(seed)) return {run_around(seed, {row.begin, row.end}, within)};
  }
  return {};
}

// Newton's method on a convex function approaches its first root from one side.
std::optional<double> ConvexShape::first_hit(const Vec3& outside, const Vec3& inside) const {
  constexpr int max_steps = 100;  // a tangent, the slowest case, halves the error each step
  const Vec3 link = inside - outside;
  double share = 0;
  for (int step = 0; step < max_steps && share <= 1; ++step) {
    const Vec3 point = outside + share * link;
    const double distance = signed_distance(point);
    if (distance <= tolerance_) return share;
    const double approach = -dot(nearest(point).normal, link);
    if (approach <= 0) break;
    share += distance / approach;
  }
  if (contains(inside)) return 1.0;
  return std::nullopt;
}

}  // namespace tacet
