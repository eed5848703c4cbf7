#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/vec3.hpp"

namespace tacet {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();
inline constexpr Box all_space{{-unbounded, -unbounded, -unbounded},
                               {unbounded, unbounded, unbounded}};
inline constexpr Box empty_box{all_space.max, all_space.min};

inline void include(Box& box, const Vec3& point) {
  for (int axis = 0; axis < 3; ++axis) {
    box.min[axis] = std::min(box.min[axis], point[axis]);
    box.max[axis] = std::max(box.max[axis], point[axis]);
  }
}

inline void include(Box& box, const Box& other) {
  include(box, other.min);
  include(box, other.max);
}

inline Vec3 center_of(const Box& box) { return 0.5 * (box.min + box.max); }

inline int longest_axis(const Box& box) {
  const Vec3 size = box.max - box.min;
  return static_cast<int>(std::max_element(size.begin(), size.end()) - size.begin());
}

inline Box grown(const Box& box, double distance) {
  const Vec3 margin{distance, distance, distance};
  return {box.min - margin, box.max + margin};
}

inline Box without_z_bounds(Box box) {
  box.min[2] = -unbounded;
  box.max[2] = unbounded;
  return box;
}

inline bool overlap(const Box& a, const Box& b) {
  return a.min[0] <= b.max[0] && b.min[0] <= a.max[0] && a.min[1] <= b.max[1] &&
         b.min[1] <= a.max[1] && a.min[2] <= b.max[2] && b.min[2] <= a.max[2];
}

inline Vec3 nearest_in(const Box& box, const Vec3& point) {
  return {std::min(std::max(point[0], box.min[0]), box.max[0]),
          std::min(std::max(point[1], box.min[1]), box.max[1]),
          std::min(std::max(point[2], box.min[2]), box.max[2])};
}

/// The largest magnitude among the finite coordinates: the scale of their rounding errors.
inline double largest_coordinate(const Box& box) {
  double largest = 0;
  for (const Vec3& corner : {box.min, box.max}) {
    for (const double value : corner) {
      if (std::isfinite(value)) largest = std::max(largest, std::abs(value));
    }
  }
  return largest;
}

/// Far above the rounding error of a node's position, in metres, and far below any cell.
inline double rounding_tolerance(const Box& box) { return 1e-12 * (1 + largest_coordinate(box)); }

inline Vec3 unit(const Vec3& a) { return (1 / norm(a)) * a; }

}  // namespace tacet
