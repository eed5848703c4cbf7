#include "geometry/placement.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/box_math.hpp"

namespace tacet {

Placement::Placement(const Rotation& rotation, const Vec3& shift) {
  constexpr double rounding = 1e-14;
  const double angle = std::fmod(rotation.angle, 360) * pi / 180;
  // Scaling first keeps the length of any axis from overflowing.
  const double scale = largest_coordinate({rotation.axis, rotation.axis});
  const Vec3 pole =
      unit({rotation.axis[0] / scale, rotation.axis[1] / scale, rotation.axis[2] / scale});
  for (Vec3& axis : axes_) {
    axis = std::cos(angle) * axis + std::sin(angle) * cross(pole, axis) +
           (1 - std::cos(angle)) * dot(pole, axis) * pole;
    for (double& entry : axis) {
      if (std::abs(entry - std::round(entry)) < rounding) entry = std::round(entry);
    }
  }
  shift_ = shift + (rotation.center - turned(rotation.center));
}

Box Placement::placed(const Box& box) const {
  Box result{shift_, shift_};
  for (int from = 0; from < 3; ++from) {
    for (int to = 0; to < 3; ++to) {
      const double share = axes_[from][to];
      if (share == 0) continue;
      result.min[to] += std::min(share * box.min[from], share * box.max[from]);
      result.max[to] += std::max(share * box.min[from], share * box.max[from]);
    }
  }
  return result;
}

Placement Placement::inverse() const {
  Placement back;
  for (int from = 0; from < 3; ++from) {
    for (int to = 0; to < 3; ++to) back.axes_[to][from] = axes_[from][to];
  }
  back.shift_ = -1 * back.turned(shift_);
  return back;
}

Placement Placement::after(const Placement& first) const {
  Placement both(placed(first.shift_));
  for (int axis = 0; axis < 3; ++axis) both.axes_[axis] = turned(first.axes_[axis]);
  return both;
}

}  // namespace tacet
