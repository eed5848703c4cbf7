#include "geometry/shapes/analytic_shapes.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/box_math.hpp"
#include "geometry/shapes/convex_shape.hpp"
#include "geometry/surface/surface_cutter.hpp"

namespace tacet {
namespace {

Vec3 along(int axis) {
  Vec3 direction{};
  direction[axis] = 1;
  return direction;
}

double diagonal(const Box& box) { return norm(box.max - box.min); }

/// The corners center ± u ± v.
Polygon rectangle(const Vec3& center, const Vec3& u, const Vec3& v) {
  return {center - u - v, center + u - v, center + u + v, center - u + v};
}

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

  void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const override {
    const Box around = grown(cutter.region(), diagonal(cutter.region()));
    const Box finite{nearest_in(around, box_.min), nearest_in(around, box_.max)};
    const Vec3 half = 0.5 * (finite.max - finite.min);
    for (int axis = 0; axis < 3; ++axis) {
      const int u = (axis + 1) % 3;
      const int v = (axis + 2) % 3;
      for (const double side : {-1, 1}) {
        const Vec3 normal = side * along(axis);
        const Vec3 center = center_of(finite) + half[axis] * normal;
        cutter.cut_and_emit(rectangle(center, half[u] * along(u), half[v] * along(v)), normal,
                            sink);
      }
    }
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

  void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const override {
    const PanelSink onto_surface = [&](const SurfacePanel& piece) {
      const SurfacePoint foot = nearest(piece.center);
      sink({foot.position, foot.normal, piece.area});
    };
    const int axis = curved_[0] ? (curved_[1] ? 2 : 1) : 0;
    const int bands = curved_[axis] ? sectors / 2 : 1;
    for (int band = 0; band < bands; ++band) {
      for (int sector = 0; sector < sectors; ++sector) {
        const auto corner = [&](int across, int up) {
          return grid_point(axis, sector + across, (band + up) / double(bands), cutter.region());
        };
        const Polygon quad{corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)};
        cutter.cut_and_emit(quad, nearest(mean_corner(quad)).normal, onto_surface);
      }
    }
  }

 private:
  static constexpr int sectors = 256;  // their area falls short by about 1e-4

  /// `height` runs from 0 to 1 along `axis`: from pole to pole, or through `region`.
  Vec3 grid_point(int axis, int sector, double height, const Box& region) const {
    const double angle = 2 * pi * sector / sectors;
    const double ring = curved_[axis] ? radius_ * std::sin(pi * height) : radius_;
    Vec3 point = center_;
    point[(axis + 1) % 3] += ring * std::cos(angle);
    point[(axis + 2) % 3] += ring * std::sin(angle);
    point[axis] = curved_[axis] ? center_[axis] - radius_ * std::cos(pi * height)
                                : (1 - height) * region.min[axis] + height * region.max[axis];
    return point;
  }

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

  void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const override {
    const Vec3 u = unit(cross(normal_, along(std::abs(normal_[2]) < 0.9 ? 2 : 0)));
    const double reach = diagonal(cutter.region());
    const Vec3 center = nearest(center_of(cutter.region())).position;
    cutter.cut_and_emit(rectangle(center, reach * u, reach * cross(normal_, u)), normal_, sink);
  }

 private:
  double signed_distance(const Vec3& point) const override { return dot(point - point_, normal_); }

  Vec3 point_;
  Vec3 normal_;
};

}  // namespace

ShapePtr make_box(const Box& box) { return std::make_shared<BoxShape>(box); }

ShapePtr make_round(const Vec3& center, double radius, const std::array<bool, 3>& curved) {
  ShapePtr shape = std::make_shared<RoundShape>(center, radius, curved);
  const bool is_slab = std::count(curved.begin(), curved.end(), true) == 1;
  return is_slab ? make_box(shape->bounds()) : shape;
}

ShapePtr make_halfspace(const Vec3& point, const Vec3& normal) {
  return std::make_shared<Halfspace>(point, normal);
}

}  // namespace tacet
