#include <gtest/gtest.h>

#include <cmath>

#include "geometry/shapes/profile_shape.hpp"
#include "geometry/surface/surface_cutter.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

/// Concave, with its centre outside: 0.6 m square, less a corner of 0.4 m.
ShapePtr bracket() {
  ShapeSpec spec;
  spec.scale = 0.2;
  spec.translate = {-0.25, -0.15, 40};
  return make_profile_shape({{0, 0, 0}, {3, 0, 0}, {3, 1, 0}, {1, 1, 0}, {1, 3, 0}, {0, 3, 0}},
                            spec);
}

TEST(ProfileShape, HasNoEnds) {
  const ShapePtr shape = bracket();
  EXPECT_EQ(wrong_nodes(*shape, {{{-0.25, -0.15, -9}, {0.35, 0.05, 9}},
                                 {{-0.25, -0.15, -9}, {-0.05, 0.45, 9}}}),
            0);
  EXPECT_NEAR(shape->first_hit({0.2, 0.15, 500}, {0.2, -0.05, 501}).value(), 0.5, 1e-12);
  const SurfacePoint foot = shape->nearest({0.2, 0.1, -500});
  EXPECT_LT(norm(foot.position - Vec3{0.2, 0.05, -500}) + norm(foot.normal - Vec3{0, 1, 0}), 1e-12);
}

TEST(ProfileShape, HasPanelsThatEncloseItsVolume) {
  for (const auto& [dimension, depth] : {std::pair{2, 1.0}, {3, 4.0}}) {
    double area = 0;
    double volume = 0;
    const SurfaceCutter cutter({{-1, -1, 3}, {1, 1, 7}}, dimension,
                               [](const Vec3&) { return 0.3; });
    bracket()->trace_surface(cutter, [&](const SurfacePanel& panel) {
      area += panel.area;
      volume += panel.area * panel.normal[0] * panel.center[0];
    });
    EXPECT_NEAR(area, 2.4 * depth, 1e-9);
    EXPECT_NEAR(volume, 0.2 * depth, 1e-9);
  }
}

}  // namespace
}  // namespace tacet::test
