#pragma once

#include "geometry/shape.hpp"

namespace tacet {

/// The part of a panel whose points `keeps` accepts. The panel is taken as the rectangle with the
/// edges `u` and `v` around `middle`. Its area is 0 if nothing is kept.
template <class Keeps>
SurfacePanel panel_part(SurfacePanel panel, const Vec3& middle, const Vec3& u, const Vec3& v,
                        const Keeps& keeps) {
  constexpr int side = 8;
  int kept = 0;
  Vec3 sum{};
  for (int i = 0; i < side; ++i) {
    for (int j = 0; j < side; ++j) {
      const Vec3 point = middle + ((i + 0.5) / side - 0.5) * u + ((j + 0.5) / side - 0.5) * v;
      if (!keeps(point)) continue;
      ++kept;
      sum = sum + point;
    }
  }
  if (kept == side * side) return panel;
  panel.area *= static_cast<double>(kept) / (side * side);
  if (kept > 0) panel.center = (1.0 / kept) * sum;
  return panel;
}

}  // namespace tacet
