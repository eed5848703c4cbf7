#include "geometry/facets/section.hpp"

#include <cmath>
#include <utility>

namespace tacet {
namespace {

/// Depends on the edge alone, so that neighbouring facets give the very same point.
Vec3 cut(const Vec3& low, const Vec3& high, double z) {
  const double share = (z - low[2]) / (high[2] - low[2]);
  return {std::fma(share, high[0] - low[0], low[0]), std::fma(share, high[1] - low[1], low[1]), 0};
}

}  // namespace

Solid extruded_section(const Solid& solid, double z) {
  const Vec3 up{0, 0, 1};
  std::vector<Triangle> walls;
  Shells shells{{}, solid.shells().shells_of_patch};
  for (int facet = 0; facet < solid.mesh().facet_count(); ++facet) {
    const Triangle triangle = solid.mesh().triangle(facet);
    Vec3 start{};
    Vec3 end{};
    for (int i = 0; i < 3; ++i) {
      const Vec3& a = triangle[i];
      const Vec3& b = triangle[(i + 1) % 3];
      if (a[2] > z && b[2] <= z) start = cut(b, a, z);
      if (a[2] <= z && b[2] > z) end = cut(a, b, z);
    }
    if (start == end) continue;
    walls.push_back({start - up, end - up, end + up});
    walls.push_back({start - up, end + up, start + up});
    shells.patch_of_facet.resize(walls.size(), solid.shells().patch_of_facet[facet]);
  }
  return {weld(walls), std::move(shells), solid.tolerance()};
}

}  // namespace tacet
