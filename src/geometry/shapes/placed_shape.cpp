#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/shapes/derived_shapes.hpp"
#include "geometry/shapes/row_ranges.hpp"
#include "geometry/surface/surface_cutter.hpp"

namespace tacet {
namespace {

class PlacedShape final : public Shape {
 public:
  PlacedShape(ShapePtr shape, const Placement& placement)
      : shape_(std::move(shape)),
        forth_(placement),
        back_(placement.inverse()),
        bounds_(placement.placed(shape_->bounds())) {
    if (placement.turns()) tighten_bounds();
  }

  Box bounds() const override { return bounds_; }
  double precision() const override { return shape_->precision() + rounding_tolerance(bounds_); }

  bool is_within(const Vec3& point, double distance) const override {
    return shape_->is_within(back_.placed(point), distance);
  }

  std::vector<IndexRange> ranges_within(const PointRow& row, double distance) const override {
    if (forth_.turns()) return ranges_by_striding(*this, row, distance);
    return shape_->ranges_within(shifted_back(row), distance);
  }

  std::vector<IndexRange> ranges_by_surface(const PointRow& row, double distance) const override {
    if (forth_.turns()) return Shape::ranges_by_surface(row, distance);
    return shape_->ranges_by_surface(shifted_back(row), distance);
  }

  std::optional<double> first_hit(const Vec3& outside, const Vec3& inside) const override {
    return shape_->first_hit(back_.placed(outside), back_.placed(inside));
  }

  std::optional<double> first_crossing(const Vec3& from, const Vec3& to) const override {
    return shape_->first_crossing(back_.placed(from), back_.placed(to));
  }

  SurfacePoint nearest(const Vec3& point) const override {
    const SurfacePoint foot = shape_->nearest(back_.placed(point));
    return {forth_.placed(foot.position), forth_.turned(foot.normal)};
  }

  void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const override {
    shape_->trace_surface(cutter.for_placed(forth_), [&](const SurfacePanel& panel) {
      sink({forth_.placed(panel.center), forth_.turned(panel.normal), panel.area});
    });
  }

 private:
  PointRow shifted_back(const PointRow& row) const {
    const Vec3 start = back_.placed(Vec3{row.x0, row.y, row.z});
    return {start[0], row.spacing, start[1], start[2], row.begin, row.end};
  }

  /// Turned bounds are wider than the turned shape. Its outermost point along an axis is the one
  /// nearest to a point far out on that axis, to within size²/distance.
  void tighten_bounds() {
    constexpr double sizes_away = 1e6;
    const Box own = shape_->bounds();
    double size = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const double extent = own.max[axis] - own.min[axis];
      if (std::isfinite(extent)) size += extent;
    }
    if (size == 0) return;
    const Vec3 start = forth_.placed(nearest_in(own, {}));
    const double margin = size / sizes_away + precision();
    for (int axis = 0; axis < 3; ++axis) {
      for (const double side : {-1, 1}) {
        double& bound = (side < 0 ? bounds_.min : bounds_.max)[axis];
        if (!std::isfinite(bound)) continue;
        Vec3 far = start;
        far[axis] += side * sizes_away * size;
        bound = side * std::min(side * bound, side * nearest(far).position[axis] + margin);
      }
    }
  }

  ShapePtr shape_;
  Placement forth_;
  Placement back_;
  Box bounds_;
};

}  // namespace

ShapePtr make_placed(ShapePtr shape, const Placement& placement) {
  if (!placement.moves()) return shape;
  return std::make_shared<PlacedShape>(std::move(shape), placement);
}

}  // namespace tacet
