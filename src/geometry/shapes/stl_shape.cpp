#include "geometry/shapes/stl_shape.hpp"

#include <cmath>
#include <utility>

#include "geometry/facets/smooth_normals.hpp"
#include "geometry/facets/solid_rows.hpp"
#include "geometry/facets/stl_solid.hpp"
#include "geometry/surface/solid_surface.hpp"

namespace tacet {
namespace {

class StlShape final : public Shape {
 public:
  StlShape(Solid solid, int dimension)
      : solid_(std::move(solid)), normals_(solid_), flat_(dimension == 2) {}

  Box bounds() const override {
    const Box box = grown(solid_.tree().bounds(), solid_.tolerance());
    return flat_ ? without_z_bounds(box) : box;
  }

  double precision() const override { return solid_.tolerance(); }

  bool is_within(const Vec3& point, double distance) const override {
    return !ranges_within({point[0], 1, point[1], point[2], 0, 1}, distance).empty();
  }

  std::vector<IndexRange> ranges_within(const PointRow& row, double distance) const override {
    return ranges_near(solid_, flattened(row), distance + solid_.tolerance());
  }

  std::vector<IndexRange> ranges_by_surface(const PointRow& row, double distance) const override {
    return ranges_near_facets(solid_, flattened(row), distance + solid_.tolerance());
  }

  std::optional<double> first_crossing(const Vec3& from, const Vec3& to) const override {
    return solid_.first_crossing(flattened(from), flattened(to),
                                 [&](const Foot& foot) { return solid_.open_sides(foot).any(); });
  }

  std::optional<double> first_hit(const Vec3& outside, const Vec3& inside) const override {
    if (const auto share = solid_.first_crossing(flattened(outside), flattened(inside)))
      return share;
    if (contains(inside)) return 1.0;
    return std::nullopt;
  }

  SurfacePoint nearest(const Vec3& point) const override {
    const Vec3 own = flattened(point);
    const Foot foot = solid_.closest(own).value();
    const bool outside = norm(own - foot.position) > solid_.tolerance() && !solid_.encloses(own);
    SurfacePoint result = outside ? seen_from_outside(own, foot) : seen_from_inside(own, foot);
    if (flat_) result.position[2] = point[2];
    result.normal = unit(flattened(result.normal));
    return result;
  }

  void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const override {
    trace_solid_surface(solid_, cutter, sink);
  }

 private:
  Vec3 flattened(const Vec3& point) const { return {point[0], point[1], flat_ ? 0 : point[2]}; }

  PointRow flattened(PointRow row) const {
    if (flat_) row.z = 0;
    return row;
  }

  SurfacePoint seen_from_outside(const Vec3& point, const Foot& foot) const {
    const Vec3 direction = unit(point - foot.position);
    const SmoothNormals::Result smooth = normals_.at(foot);
    const double facing = dot(direction, solid_.normal(foot.facet).value());
    const bool beyond_sharp_edge = std::abs(facing) < smooth.least_cos - 1e-9;
    if (beyond_sharp_edge) return {foot.position, direction};
    return {foot.position, (facing > 0 ? 1 : -1) * smooth.normal};
  }

  SurfacePoint seen_from_inside(const Vec3& point, Foot foot) const {
    const auto exposed = [&](const Foot& candidate) { return solid_.open_sides(candidate).any(); };
    OpenSides sides = solid_.open_sides(foot);
    if (!sides.any()) {
      foot = solid_.closest(point, exposed).value_or(foot);
      sides = solid_.open_sides(foot);
    }
    const Vec3 normal = normals_.at(foot).normal;
    const bool is_sheet = sides.front && sides.back;
    const bool front = is_sheet ? dot(normal, point - foot.position) <= 0 : sides.front;
    return {foot.position, (front ? 1 : -1) * normal};
  }

  Solid solid_;
  SmoothNormals normals_;
  bool flat_;
};

}  // namespace

ShapePtr make_stl_shape(StlFile file, const ShapeSpec& spec, int dimension) {
  return make_stl_shape(std::move(file), spec, Surroundings{dimension});
}

ShapePtr make_stl_shape(StlFile file, const ShapeSpec& spec, const Surroundings& around) {
  return std::make_shared<StlShape>(solid_from_stl(std::move(file), spec, around),
                                    around.dimension);
}

}  // namespace tacet
