#include "geometry/analytic_shapes.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/box_math.hpp"
#include "geometry/convex_shape.hpp"

namespace tacet {
namespace {

class BoxShape final : public ConvexShape {
 public:
  explicit BoxShape(const Box& box)
      : ConvexShape(nearest_in(box, {})[0], rounding_tolerance(box)), box_(box) {}

  Box bounds() const override { return box_; }

  SurfacePoint nearest(const Vec3& point) const override {
    const Vec3 clamped = nearest_in(box_, point);
    if (norm(point - clamped) > tolerance()) return {clamped, unit(point - clamped)};
    const Vec3 heights = heights_above_faces(point);
    const auto axis = std::max_element(heights.begin(), heights.end()) - heights.begin();
    const bool upper = box_.max[axis] - point[axis] < point[axis] - box_.min[axis];
    SurfacePoint result{clamped, {}};
    result.position[axis] = upper ? box_.max[axis] : box_.min[axis];
    result.normal[axis] = upper ? 1 : -1;
    return result;
  }

 private:
  Vec3 heights_above_faces(const Vec3& point) const {
    const Vec3 below = box_.min - point;
    const Vec3 above = point - box_.max;
    return {std::max(below[0], above[0]), std::max(below[1], above[1]),
            std::max(below[2], above[2])};
  }

  double signed_distance(const Vec3& point) const override {
    const Vec3 heights = heights_above_faces(point);
    const double highest = std::max({heights[0], heights[1], heights[2]});
    return highest <= 0 ? highest : norm(point - nearest_in(box_, point));
  }

  Box box_;
};

class RoundShape final : public ConvexShape {
 public:
  RoundShape(const Vec3& center, double radius, const std::array<bool, 3>& curved)
      : ConvexShape(center[0], rounding_tolerance(grown({center, center}, radius))),
        center_(center),
        radius_(radius),
        curved_(curved) {}

  Box bounds() const override {
    Vec3 reach{};
    for (int axis = 0; axis < 3; ++axis) reach[axis] = curved_[axis] ? radius_ : unbounded;
    return {center_ - reach, center_ + reach};
  }

  SurfacePoint nearest(const Vec3& point) const override {
    const Vec3 arm = radial(point);
    const Vec3 normal = unit(norm(arm) > 0 ? arm : radial(center_ + Vec3{1, 1, 1}));
    return {point - arm + radius_ * normal, normal};
  }

 private:
  Vec3 radial(const Vec3& point) const {
    const Vec3 arm = point - center_;
    return {curved_[0] ? arm[0] : 0, curved_[1] ? arm[1] : 0, curved_[2] ? arm[2] : 0};
  }

  double signed_distance(const Vec3& point) const override { return norm(radial(point)) - radius_; }

  Vec3 center_;
  double radius_;
  std::array<bool, 3> curved_;
};

class Halfspace final : public ConvexShape {
 public:
  Halfspace(const Vec3& point, const Vec3& normal)
      : ConvexShape(normal[0] > 0 ? -unbounded : unbounded, rounding_tolerance({point, point})),
        point_(point),
        normal_(unit(normal)) {}

  Box bounds() const override {
    Box box = all_space;
    for (int axis = 0; axis < 3; ++axis) {
      if (normal_[(axis + 1) % 3] != 0 || normal_[(axis + 2) % 3] != 0) continue;
      (normal_[axis] > 0 ? box.max : box.min)[axis] = point_[axis];
    }
    return box;
  }

  SurfacePoint nearest(const Vec3& point) const override {
    return {point - signed_distance(point) * normal_, normal_};
  }

 private:
  double signed_distance(const Vec3& point) const override { return dot(point - point_, normal_); }

  Vec3 point_;
  Vec3 normal_;
};

}  // namespace

ShapePtr make_box(const Box& box) { return std::make_shared<BoxShape>(box); }

ShapePtr make_round(const Vec3& center, double radius, const std::array<bool, 3>& curved) {
  return std::make_shared<RoundShape>(center, radius, curved);
}

ShapePtr make_halfspace(const Vec3& point, const Vec3& normal) {
  return std::make_shared<Halfspace>(point, normal);
}

}  // namespace tacet
