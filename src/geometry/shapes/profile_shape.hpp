#pragma once

#include "geometry/files/profile_reader.hpp"
#include "geometry/shape.hpp"

namespace tacet {

/// The outline, extruded along z without ends, then scaled and translated as `spec` says.
ShapePtr make_profile_shape(const Outline& outline, const ShapeSpec& spec);

}  // namespace tacet
