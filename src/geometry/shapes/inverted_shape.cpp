#include <utility>

#include "geometry/shapes/derived_shapes.hpp"
#include "geometry/shapes/row_ranges.hpp"
#include "geometry/surface/surface_cutter.hpp"

namespace tacet {
namespace {

class InvertedShape final : public Shape {
 public:
  explicit InvertedShape(ShapePtr hollow)
      : hollow_(std::move(hollow)), precision_(hollow_->precision()) {}

  Box bounds() const override { return all_space; }
  Box surface_bounds() const override { return hollow_->bounds(); }
  double precision() const override { return precision_; }

  bool is_within(const Vec3& point, double distance) const override {
    return !hollow_->contains(point) ||
           norm(hollow_->nearest(point).position - point) <= distance + precision_;
  }

  std::vector<IndexRange> ranges_within(const PointRow& row, double distance) const override {
    std::vector<IndexRange> ranges;
    int next = row.begin;
    for (const IndexRange& inside : hollow_->ranges_inside(row)) {
      ranges.push_back({next, inside.begin});
      next = inside.end;
      for (const IndexRange& doubtful :
           hollow_->ranges_by_surface(part_of(row, inside), distance + precision_)) {
        const std::vector<IndexRange> near =
            ranges_by_striding(*this, part_of(row, doubtful), distance);
        ranges.insert(ranges.end(), near.begin(), near.end());
      }
    }
    ranges.push_back({next, row.end});
    return united(std::move(ranges));
  }

  std::optional<double> first_hit(const Vec3& outside, const Vec3& inside) const override {
    if (const auto share = first_crossing(outside, inside)) return share;
    if (contains(inside)) return 1.0;
    return std::nullopt;
  }

  std::optional<double> first_crossing(const Vec3& from, const Vec3& to) const override {
    return hollow_->first_crossing(from, to);
  }

  SurfacePoint nearest(const Vec3& point) const override {
    const SurfacePoint foot = hollow_->nearest(point);
    return {foot.position, -1 * foot.normal};
  }

  void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const override {
    hollow_->trace_surface(cutter.for_inverted(), [&](const SurfacePanel& panel) {
      sink({panel.center, -1 * panel.normal, panel.area});
    });
  }

 private:
  ShapePtr hollow_;
  double precision_;
};

}  // namespace

ShapePtr make_inverted(ShapePtr shape) { return std::make_shared<InvertedShape>(std::move(shape)); }

}  // namespace tacet
