#pragma once

#include "geometry/placement.hpp"
#include "geometry/shape.hpp"
#include "geometry/surroundings.hpp"

namespace tacet {

ShapePtr make_placed(ShapePtr shape, const Placement& placement);

/// The shape and its images along the periodic axes. Along an axis that it spans, or on which it is
/// longer than the period, it has none.
ShapePtr make_periodic(ShapePtr shape, const Surroundings& around);

/// All that lies outside the shape, and its surface.
ShapePtr make_inverted(ShapePtr shape);

}  // namespace tacet
