#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "geometry/shape.hpp"

namespace tacet {

struct NamedShape {
  std::string name;
  ShapePtr shape;
  bool has_sheets = false;  // so that its thin parts let no flow through
};

/// The faces of the domain with which a body can leave a gap.
struct GapFaces {
  std::array<bool, 6> closed{};    // by 2·axis + side
  std::array<bool, 3> periodic{};  // the gap is to the body's own image
};

/// Throws InputError for a body that is smaller than a cell, lies outside the domain or fills it,
/// and for an STL body far larger than the domain. Suggests the `scale` that would fit.
void check_body_size(const Shape& shape, const std::string& name, const ShapeSpec& spec,
                     const Box& domain, int dimension, double finest_spacing);

/// A few warnings about parts, and gaps within or between bodies or to `faces`, that are thinner
/// than the local cell. `spacing_at` is asked only inside the domain.
std::vector<std::string> thin_features(const std::vector<NamedShape>& bodies, const Box& domain,
                                       int dimension,
                                       const std::function<double(const Vec3&)>& spacing_at,
                                       const GapFaces& faces = {});

}  // namespace tacet
