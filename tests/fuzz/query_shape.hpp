#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "geometry/box_math.hpp"
#include "geometry/shape.hpp"

namespace tacet {

/// Whatever is accepted must answer queries with sound values.
inline void query(const Shape& shape) {
  const Box box = shape.bounds();
  const Vec3 center{center_of(box)[0], center_of(box)[1], std::max(box.min[2], 0.0)};
  const double spacing = (box.max[0] - box.min[0]) / 7;
  const PointRow row{box.min[0] - spacing, spacing, center[1], center[2], 0, 10};
  for (const IndexRange& range : shape.ranges_inside(row)) {
    if (!shape.first_hit(row.at(range.begin - 1), row.at(range.begin))) std::abort();
  }
  shape.ranges_within(row, spacing);
  if (!(std::abs(norm(shape.nearest(center).normal) - 1) < 1e-6)) std::abort();
}

}  // namespace tacet
