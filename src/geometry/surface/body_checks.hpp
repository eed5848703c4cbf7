#pragma once

#include <functional>
#include <string>
#include <vector>

#include "geometry/shape.hpp"

namespace tacet {

struct NamedShape {
  std::string name;
  ShapePtr shape;
};

/// Throws InputError for a body that is smaller than a cell, lies outside the domain or fills it,
/// and for an STL body far larger than the domain. Suggests the `scale` that would fit.
void check_body_size(const Shape& shape, const std::string& name, const ShapeSpec& spec,
                     const Box& domain, int dimension, double finest_spacing);

/// A few warnings about parts, and gaps within or between bodies, that are thinner than the local
/// cell. `spacing_at` is asked only inside the domain.
std::vector<std::string> thin_features(const std::vector<NamedShape>& bodies, const Box& domain,
                                       int dimension,
                                       const std::function<double(const Vec3&)>& spacing_at);

}  // namespace tacet
