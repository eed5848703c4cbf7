#pragma once

#include "geometry/shape.hpp"

namespace tacet {

/// Answers a shape's queries from a signed distance that is convex.
class ConvexShape : public Shape {
 public:
  bool is_within(const Vec3& point, double distance) const final;
  std::vector<IndexRange> ranges_within(const PointRow& row, double distance) const final;
  std::optional<double> first_hit(const Vec3& outside, const Vec3& inside) const final;

 protected:
  /// Along any row, the signed distance is least at `deepest_x`, which may be infinite.
  ConvexShape(double deepest_x, double tolerance) : deepest_x_(deepest_x), tolerance_(tolerance) {}

  /// Negative inside.
  virtual double signed_distance(const Vec3& point) const = 0;

  double tolerance() const { return tolerance_; }

 private:
  double deepest_x_;
  double tolerance_;
};

}  // namespace tacet
