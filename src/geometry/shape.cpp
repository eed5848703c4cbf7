#include "geometry/shape.hpp"

#include "geometry/box_math.hpp"
#include "geometry/files/surface_file.hpp"
#include "geometry/shapes/analytic_shapes.hpp"
#include "geometry/shapes/profile_shape.hpp"
#include "geometry/shapes/stl_shape.hpp"

namespace tacet {

ShapePtr make_shape(const ShapeSpec& spec, int dimension) {
  const bool flat = dimension == 2;
  switch (spec.kind) {
    case ShapeKind::box:
      return make_box(flat ? without_z_bounds(spec.box) : spec.box);
    case ShapeKind::sphere:
      return make_round(spec.center, spec.radius, {true, true, !flat});
    case ShapeKind::cylinder:
      return make_round(spec.center, spec.radius,
                        {spec.axis != 0, spec.axis != 1, spec.axis != 2 && !flat});
    case ShapeKind::halfspace:
      return make_halfspace(spec.point, spec.normal);
    case ShapeKind::stl:
    case ShapeKind::profile:
      try {
        if (spec.kind == ShapeKind::profile)
          return make_profile_shape(read_profile(spec.file), spec);
        return make_stl_shape(read_surface(spec.file), spec, dimension);
      } catch (const InputError& error) {
        throw InputError(spec.origin, error.what());
      }
    case ShapeKind::offset:
      break;
  }
  throw InputError(spec.origin, "an offset can only be a refinement region");
}

}  // namespace tacet
