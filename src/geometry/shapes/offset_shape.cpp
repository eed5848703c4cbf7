#include <stdexcept>
#include <utility>

#include "geometry/box_math.hpp"
#include "geometry/shape.hpp"

namespace tacet {
namespace {

class OffsetShape final : public Shape {
 public:
  OffsetShape(ShapePtr body, double distance) : body_(std::move(body)), distance_(distance) {}

  Box bounds() const override { return grown(body_->bounds(), distance_); }
  double precision() const override { return body_->precision(); }

  bool is_within(const Vec3& point, double distance) const override {
    return body_->is_within(point, distance_ + distance);
  }

  std::vector<IndexRange> ranges_within(const PointRow& row, double distance) const override {
    return body_->ranges_within(row, distance_ + distance);
  }

  std::optional<double> first_hit(const Vec3& outside, const Vec3& inside) const override {
    if (!contains(inside)) return std::nullopt;
    double out = 0;
    double in = 1;
    while (in - out > 1e-12) {
      const double middle = (out + in) / 2;
      (contains(outside + middle * (inside - outside)) ? in : out) = middle;
    }
    return in;
  }

  SurfacePoint nearest(const Vec3& point) const override {
    const SurfacePoint foot = body_->nearest(point);
    const Vec3 normal = body_->contains(point) ? foot.normal : unit(point - foot.position);
    return {foot.position + distance_ * normal, normal};
  }

  void trace_surface(const SurfaceCutter& /*cutter*/, const PanelSink& /*sink*/) const override {
    throw std::logic_error("an offset is a refinement region, and has no panels");
  }

 private:
  ShapePtr body_;
  double distance_;
};

}  // namespace

ShapePtr make_offset(ShapePtr body, double distance) {
  return std::make_shared<OffsetShape>(std::move(body), distance);
}

}  // namespace tacet
