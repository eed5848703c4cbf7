#include "geometry/body_survey.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "geometry/box_math.hpp"
#include "geometry/facets/polygon.hpp"
#include "geometry/facets/stl_solid.hpp"
#include "geometry/files/file_format.hpp"
#include "geometry/files/profile_reader.hpp"
#include "geometry/files/surface_file.hpp"
#include "geometry/surroundings.hpp"

namespace tacet {
namespace {

/// The bounds, across the axis, of the free edges in a plane. Nothing if they span no area, or if
/// a facet lies in the plane: then they are cracks.
std::optional<Box> open_end(const StlFile& file, int axis, double plane, double tolerance) {
  const auto in_plane = [&](const Vec3& point) {
    return std::abs(point[axis] - plane) <= tolerance;
  };
  std::vector<Triangle> touching;
  for (const Triangle& triangle : file.triangles) {
    const auto corners = std::count_if(triangle.begin(), triangle.end(), in_plane);
    if (corners == 3 && !is_sliver(triangle, tolerance)) return std::nullopt;
    if (corners == 2) touching.push_back(triangle);
  }
  const TriangleMesh mesh = weld(touching);
  Box end = empty_box;
  for_each_edge(mesh, [&](const EdgeUse* uses, int count) {
    const Vec3& low = mesh.vertices[uses->low];
    const Vec3& high = mesh.vertices[uses->high];
    if (count > 1 || !in_plane(low) || !in_plane(high)) return;
    include(end, low);
    include(end, high);
  });
  const Vec3 size = end.max - end.min;
  if (std::min(size[(axis + 1) % 3], size[(axis + 2) % 3]) <= tolerance) return std::nullopt;
  end.min[axis] = end.max[axis] = 0;
  return end;
}

bool has_like_open_ends(const StlFile& file, const Box& bounds, int axis) {
  constexpr double most_mismatch = 0.01;  // as a share of the ends
  constexpr double rounding = 1e-5;       // of a coordinate, as a share of the body
  const double size = norm(bounds.max - bounds.min);
  const double tolerance = rounding * size;
  const std::optional<Box> low = open_end(file, axis, bounds.min[axis], tolerance);
  const std::optional<Box> high = open_end(file, axis, bounds.max[axis], tolerance);
  return low && high &&
         norm(low->min - high->min) + norm(low->max - high->max) <=
             most_mismatch * norm(low->max - low->min);
}

/// Facets of a curved face tilt a little, where their corners do not line up along the axis.
bool runs_along(const StlFile& file, int axis) {
  constexpr double most_tilt = 0.01;
  double area = 0;
  double across = 0;
  for (const Triangle& triangle : file.triangles) {
    area += norm(area_vector(triangle));
    across += std::abs(area_vector(triangle)[axis]);
  }
  return across <= most_tilt * area;
}

bool has_bare_sheets(const Solid& solid) {
  constexpr double negligible = 1e-3;  // as a share of the area
  double area = 0;
  double bare = 0;
  for (int facet = 0; facet < solid.mesh().facet_count(); ++facet) {
    const Triangle triangle = solid.mesh().triangle(facet);
    const OpenSides sides = solid.open_sides({facet, centroid(triangle)});
    area += norm(area_vector(triangle));
    if (sides.front && sides.back) bare += norm(area_vector(triangle));
  }
  return bare > negligible * area;
}

bool is_solid_in(const Surroundings& around, const StlFile& file, const ShapeSpec& spec) {
  try {
    return !has_bare_sheets(solid_from_stl(file, spec, around));
  } catch (const InputError&) {
    return false;  // the caller's last try, as sheets, says what else is wrong
  }
}

BodySurvey survey_surface(StlFile file, ShapeSpec spec) {
  Box bounds = empty_box;
  for (const Triangle& triangle : file.triangles) include(bounds, bounds_of(triangle));
  for (const int axis : {2, 1, 0}) {
    if (!has_like_open_ends(file, bounds, axis)) continue;
    Surroundings span;
    span.box.min[axis] = bounds.min[axis];
    span.box.max[axis] = bounds.max[axis];
    span.periodic[axis] = true;
    if (!is_solid_in(span, file, spec)) continue;
    return {bounds, runs_along(file, axis) ? BodyForm::extrusion : BodyForm::periodic, axis};
  }
  if (is_solid_in({}, file, spec)) return {bounds, BodyForm::closed};
  spec.sheets = true;
  solid_from_stl(std::move(file), spec, Surroundings{});
  return {bounds, BodyForm::sheets};
}

}  // namespace

BodySurvey survey_body(const std::filesystem::path& path) {
  InputFile file(path, max_stl_bytes);
  if (geometry_format(file) == GeometryFormat::profile) {
    return {bounds_of(read_profile(file)), BodyForm::profile};
  }
  ShapeSpec spec;
  spec.file = path;
  return survey_surface(read_surface(file), std::move(spec));
}

}  // namespace tacet
