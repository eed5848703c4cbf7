#include "geometry/shapes/profile_shape.hpp"

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "geometry/box_math.hpp"
#include "geometry/shapes/stl_shape.hpp"
#include "geometry/surface/surface_cutter.hpp"

namespace tacet {
namespace {

/// A prism about z = 0. Its caps are fans, which close it also where they overhang.
StlFile prism_of(const Outline& outline) {
  const Box bounds = bounds_of(outline);
  const Vec3 hub = center_of(bounds);
  const Vec3 up{0, 0, norm(bounds.max - bounds.min)};
  StlFile prism;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const Vec3& start = outline[i];
    const Vec3& end = outline[(i + 1) % outline.size()];
    prism.triangles.push_back({start - up, end - up, end + up});
    prism.triangles.push_back({start - up, end + up, start + up});
    prism.triangles.push_back({hub + up, start + up, end + up});
    prism.triangles.push_back({hub - up, end - up, start - up});
  }
  return prism;
}

/// The section of a 2D case answers alike at every z. Only its surface has ends.
class ProfileShape final : public Shape {
 public:
  ProfileShape(ShapePtr section, Outline corners)
      : section_(std::move(section)), corners_(std::move(corners)) {}

  Box bounds() const override { return section_->bounds(); }

  bool is_within(const Vec3& point, double distance) const override {
    return section_->is_within(point, distance);
  }

  std::vector<IndexRange> ranges_within(const PointRow& row, double distance) const override {
    return section_->ranges_within(row, distance);
  }

  std::optional<double> first_hit(const Vec3& outside, const Vec3& inside) const override {
    return section_->first_hit(outside, inside);
  }

  SurfacePoint nearest(const Vec3& point) const override { return section_->nearest(point); }

  void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const override {
    const Vec3 low{0, 0, cutter.region().min[2]};
    const Vec3 high{0, 0, cutter.region().max[2]};
    for (std::size_t i = 0; i < corners_.size(); ++i) {
      const Vec3& start = corners_[i];
      const Vec3& end = corners_[(i + 1) % corners_.size()];
      const Vec3 outward = unit(cross(end - start, {0, 0, 1}));
      cutter.cut_and_emit({start + low, end + low, end + high, start + high}, outward, sink);
    }
  }

 private:
  ShapePtr section_;
  Outline corners_;
};

}  // namespace

ShapePtr make_profile_shape(const Outline& outline, const ShapeSpec& spec) {
  ShapeSpec placing;
  placing.file = spec.file;
  placing.scale = spec.scale;
  placing.translate = {spec.translate[0], spec.translate[1], 0};
  Outline corners = outline;
  for (Vec3& corner : corners) corner = placing.scale * corner + placing.translate;
  return std::make_shared<ProfileShape>(make_stl_shape(prism_of(outline), placing, 2),
                                        std::move(corners));
}

}  // namespace tacet
