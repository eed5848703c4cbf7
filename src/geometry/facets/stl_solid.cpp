#include "geometry/facets/stl_solid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "geometry/facets/leaks.hpp"
#include "geometry/facets/mend_mesh.hpp"
#include "geometry/facets/section.hpp"
#include "geometry/point_text.hpp"

namespace tacet {
namespace {

constexpr double farthest_vertex = 1e9;  // metres

/// How far saving may have moved a vertex: single precision, or text of six digits. A part drawn
/// far from its origin has to come with more digits than that, so its size caps the allowance.
double saving_error(const Box& bounds, bool is_text) {
  const double largest = largest_coordinate(bounds);
  const double single = 2 * std::numeric_limits<float>::epsilon() * largest;
  const double text = std::min(6e-6 * largest, 1e-5 * norm(bounds.max - bounds.min));
  return is_text ? std::max(single, text) : single;
}

/// Moves the vertices to their place in the case, and returns how precise they are there.
double place(StlFile& file, const ShapeSpec& spec) {
  Box scaled = empty_box;
  Box placed = empty_box;
  for (Triangle& triangle : file.triangles) {
    for (Vec3& vertex : triangle) {
      include(scaled, spec.scale * vertex);
      vertex = spec.scale * vertex + spec.translate;
      if (!(norm(vertex) < farthest_vertex)) {
        throw InputError(fmt::format("a vertex lies at {}, beyond the limit of {:g} m",
                                     point_text(vertex, 3), farthest_vertex));
      }
      include(placed, vertex);
    }
  }
  return saving_error(scaled, file.is_text) + rounding_tolerance(placed);
}

/// Zero, moved just inside a body that ends there.
double section_height(const Solid& solid) {
  const double low = solid.tree().bounds().min[2];
  const double high = solid.tree().bounds().max[2];
  const double margin = 2 * solid.tolerance();
  if (low > margin || high < -margin) {
    throw InputError(fmt::format(
        "a 2D case takes the section at z = 0, but the body spans z = {:g} to {:g} m", low, high));
  }
  return std::min(std::max(0.0, low + margin), high - margin);
}

void refuse_leaks(const Solid& solid, int first_added, const Box& region, const ShapeSpec& spec) {
  const std::optional<Box> leak = find_leak(solid, first_added, region);
  if (!leak) return;
  const Vec3 center = center_of(*leak);
  const Vec3 size = leak->max - leak->min;
  const Vec3 in_file = (1 / spec.scale) * (center - spec.translate);
  throw InputError(fmt::format(
      "the surface is not closed: a leak {:.3g} m across around {}{} would flood the body; close "
      "this hole in CAD",
      std::max({size[0], size[1], size[2]}), point_text(center, 3),
      in_file == center ? "" : fmt::format(", which is {} in the file,", point_text(in_file, 3))));
}

Solid build(StlFile file, const ShapeSpec& spec, int dimension) {
  if (file.triangles.empty()) throw InputError("the STL file has no facets");
  const double tolerance = place(file, spec);
  TriangleMesh mesh = weld(std::exchange(file.triangles, {}));
  const int first_added = mend(mesh, tolerance);
  if (mesh.facets.empty()) throw InputError("no facet of the STL file has an area");
  Shells shells = find_shells(mesh);
  Solid solid(std::move(mesh), std::move(shells), tolerance);
  if (!has_volume(solid)) {
    throw InputError(fmt::format(
        "the surface from {} to {} is not closed around any volume; give it a thickness",
        point_text(solid.tree().bounds().min, 3), point_text(solid.tree().bounds().max, 3)));
  }
  if (dimension == 3) {
    refuse_leaks(solid, first_added, all_space, spec);
    return solid;
  }
  const double z = section_height(solid);
  refuse_leaks(solid, first_added, {{-unbounded, -unbounded, z}, {unbounded, unbounded, z}}, spec);
  Solid section = extruded_section(solid, z);
  if (!has_volume(section)) {
    throw InputError("a 2D case takes the section at z = 0, where the body has no area");
  }
  return section;
}

}  // namespace

Solid solid_from_stl(StlFile file, const ShapeSpec& spec, int dimension) {
  try {
    return build(std::move(file), spec, dimension);
  } catch (const InputError& error) {
    throw InputError(Origin{spec.file.string()}, error.what());
  }
}

}  // namespace tacet
