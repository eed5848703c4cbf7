#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/shapes/derived_shapes.hpp"
#include "geometry/shapes/row_ranges.hpp"
#include "geometry/surface/surface_cutter.hpp"

namespace tacet {
namespace {

/// Copies of a shape that may touch but do not overlap. The first gives the bounds.
class PeriodicShape final : public Shape {
 public:
  PeriodicShape(const ShapePtr& shape, const std::vector<Vec3>& shifts) {
    for (const Vec3& shift : shifts) {
      const ShapePtr image = make_placed(shape, Placement(shift));
      images_.push_back({image, grown(image->bounds(), image->precision())});
    }
  }

  Box bounds() const override { return images_.front().shape->bounds(); }
  double precision() const override { return images_.front().shape->precision(); }

  bool is_within(const Vec3& point, double distance) const override {
    const Box reach = grown({point, point}, distance);
    return std::any_of(images_.begin(), images_.end(), [&](const Image& image) {
      return overlap(image.bounds, reach) && image.shape->is_within(point, distance);
    });
  }

  std::vector<IndexRange> ranges_within(const PointRow& row, double distance) const override {
    return all_ranges(&Shape::ranges_within, row, distance);
  }

  std::vector<IndexRange> ranges_by_surface(const PointRow& row, double distance) const override {
    return all_ranges(&Shape::ranges_by_surface, row, distance);
  }

  std::optional<double> first_hit(const Vec3& outside, const Vec3& inside) const override {
    return earliest(&Shape::first_hit, outside, inside);
  }

  std::optional<double> first_crossing(const Vec3& from, const Vec3& to) const override {
    return earliest(&Shape::first_crossing, from, to);
  }

  SurfacePoint nearest(const Vec3& point) const override {
    const auto least_distance = [&](const Image& image) {
      return norm(point - nearest_in(image.bounds, point));
    };
    const Image& likeliest = *std::min_element(
        images_.begin(), images_.end(),
        [&](const Image& a, const Image& b) { return least_distance(a) < least_distance(b); });
    SurfacePoint best = likeliest.shape->nearest(point);
    for (const Image& image : images_) {
      if (&image == &likeliest || least_distance(image) >= norm(best.position - point)) continue;
      const SurfacePoint foot = image.shape->nearest(point);
      if (norm(foot.position - point) < norm(best.position - point)) best = foot;
    }
    return best;
  }

  void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const override {
    const double step = 4 * precision();
    for (const Image& image : images_) {
      if (!overlap(image.bounds, cutter.region())) continue;
      image.shape->trace_surface(cutter, [&](const SurfacePanel& panel) {
        const Vec3 beyond = panel.center + step * panel.normal;
        const auto buries = [&](const Image& other) {
          return &other != &image && overlap(other.bounds, {beyond, beyond}) &&
                 other.shape->contains(beyond);
        };
        if (std::none_of(images_.begin(), images_.end(), buries)) sink(panel);
      });
    }
  }

 private:
  struct Image {
    ShapePtr shape;
    Box bounds;
  };

  template <class Query>
  std::vector<IndexRange> all_ranges(Query query, const PointRow& row, double distance) const {
    const Box reach = grown({row.at(row.begin), row.at(row.end)}, distance);
    std::vector<IndexRange> ranges;
    for (const Image& image : images_) {
      if (!overlap(image.bounds, reach)) continue;
      const std::vector<IndexRange> own = (*image.shape.*query)(row, distance);
      ranges.insert(ranges.end(), own.begin(), own.end());
    }
    return united(std::move(ranges));
  }

  template <class Query>
  std::optional<double> earliest(Query query, const Vec3& from, const Vec3& to) const {
    Box reach{from, from};
    include(reach, to);
    std::optional<double> first;
    for (const Image& image : images_) {
      if (!overlap(image.bounds, reach)) continue;
      const std::optional<double> share = (*image.shape.*query)(from, to);
      if (share && (!first || *share < *first)) first = share;
    }
    return first;
  }

  std::vector<Image> images_;
};

}  // namespace

ShapePtr make_periodic(ShapePtr shape, const Surroundings& around) {
  const Box bounds = shape->bounds();
  std::vector<Vec3> shifts{Vec3{}};
  for (int axis = 0; axis < around.dimension; ++axis) {
    if (!around.repeats(axis, bounds, 2 * shape->precision())) continue;
    const double period = around.period(axis);
    const double home =
        -period * std::floor((center_of(bounds)[axis] - around.box.min[axis]) / period);
    std::vector<Vec3> repeated;
    for (const double offset : {0.0, -period, period}) {
      for (Vec3 shift : shifts) {
        shift[axis] = home + offset;
        repeated.push_back(shift);
      }
    }
    shifts = std::move(repeated);
  }
  if (shifts.size() == 1) return shape;
  return std::make_shared<PeriodicShape>(shape, shifts);
}

}  // namespace tacet
