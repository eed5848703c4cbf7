#pragma once

#include <array>

#include "base/vec3.hpp"
#include "geometry/shape_spec.hpp"

namespace tacet {

/// A rigid motion, from a shape's own frame to its place.
class Placement {
 public:
  Placement() = default;
  explicit Placement(const Vec3& shift) : shift_(shift) {}
  /// The rotation comes first. Right angles are exact.
  Placement(const Rotation& rotation, const Vec3& shift);

  bool turns() const { return axes_ != Placement().axes_; }
  bool moves() const { return turns() || shift_ != Vec3{}; }

  Vec3 turned(const Vec3& direction) const {
    return direction[0] * axes_[0] + direction[1] * axes_[1] + direction[2] * axes_[2];
  }
  Vec3 placed(const Vec3& point) const { return turned(point) + shift_; }
  /// The box around the placed one. Bounds may be infinite.
  Box placed(const Box& box) const;

  Placement inverse() const;
  /// The motion that `first` and then this one make.
  Placement after(const Placement& first) const;

 private:
  std::array<Vec3, 3> axes_{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};  // where x, y and z go
  Vec3 shift_{};
};

inline Placement placement_of(const ShapeSpec& spec) { return {spec.rotation, spec.translate}; }

}  // namespace tacet
