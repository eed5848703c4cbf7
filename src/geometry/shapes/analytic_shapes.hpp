#pragma once

#include "geometry/shape.hpp"

namespace tacet {

ShapePtr make_box(const Box& box);

/// A sphere along the `curved` axes, without ends along the others: two of them make a cylinder.
ShapePtr make_round(const Vec3& center, double radius, const std::array<bool, 3>& curved);

ShapePtr make_halfspace(const Vec3& point, const Vec3& normal);

}  // namespace tacet
