#pragma once

#include <vector>

#include "geometry/facets/solid.hpp"

namespace tacet {

/// The points of `row` that are inside the solid or at most `radius` from a facet.
std::vector<IndexRange> ranges_near(const Solid& solid, const PointRow& row, double radius);

/// Those at most `radius` from a facet.
std::vector<IndexRange> ranges_near_facets(const Solid& solid, const PointRow& row, double radius);

}  // namespace tacet
