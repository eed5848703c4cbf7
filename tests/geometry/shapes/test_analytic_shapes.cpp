#include "geometry/shapes/analytic_shapes.hpp"

#include <gtest/gtest.h>

#include <random>

#include "geometry/box_math.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

constexpr double on_surface = 1e-9;
constexpr Box brick{{-0.3, -0.2, 0.1}, {0.3, 0.4, 0.6}};

TEST(AnalyticShapes, NodesOnTheSurfaceAreInside) {
  EXPECT_EQ(wrong_nodes(*make_box(brick), {brick}), 0);
  EXPECT_EQ(wrong_nodes(*make_round({}, 0.5, {true, true, true}),
                        [](const Vec3& p) { return norm(p) < 0.5 + on_surface; }),
            0);
  EXPECT_EQ(wrong_nodes(*make_round({}, 0.5, {false, true, true}),
                        [](const Vec3& p) { return std::hypot(p[1], p[2]) < 0.5 + on_surface; }),
            0);
  for (const Vec3& normal : {Vec3{1, 0, 0}, Vec3{-2, 2, 0}, Vec3{0, 0, -1}, Vec3{1, 2, 3}}) {
    EXPECT_EQ(wrong_nodes(*make_halfspace({}, normal),
                          [&](const Vec3& p) { return dot(p, normal) < on_surface; }),
              0);
  }
}

TEST(AnalyticShapes, IgnoreZIn2D) {
  ShapeSpec spec;
  spec.box = brick;
  EXPECT_EQ(wrong_nodes(*make_shape(spec, 2), {without_z_bounds(brick)}), 0);
  EXPECT_EQ(make_shape(spec, 2)->nearest({0.25, 0, 0}).normal, (Vec3{1, 0, 0}));
  spec.kind = ShapeKind::sphere;
  spec.radius = 0.5;
  EXPECT_EQ(wrong_nodes(*make_shape(spec, 2),
                        [](const Vec3& p) { return std::hypot(p[0], p[1]) < 0.5 + on_surface; }),
            0);
}

TEST(AnalyticShapes, OffsetRoundsTheCorners) {
  const ShapePtr offset = make_offset(make_box(brick), 0.2);
  EXPECT_EQ(
      wrong_nodes(*offset,
                  [](const Vec3& p) { return norm(p - nearest_in(brick, p)) < 0.2 + on_surface; }),
      0);
  EXPECT_NEAR(offset->first_hit({0.6, 0, 0.3}, {0.2, 0, 0.3}).value(), 0.25, 1e-10);
  EXPECT_NEAR(offset->nearest({0.4, 0, 0.3}).position[0], 0.5, 1e-14);
}

TEST(AnalyticShapes, RowsOfBillionsOfPoints) {
  const auto ranges = make_round({}, 0.5, {true, true, true})
                          ->ranges_inside({0, 1e-9, 0.3, 0, -2'000'000'000, 2'000'000'000});
  ASSERT_EQ(ranges.size(), 1U);
  EXPECT_EQ(ranges[0].begin, -400'000'000);
  EXPECT_EQ(ranges[0].end, 400'000'001);
}

TEST(AnalyticShapes, LinksMeetTheSphereAtTheQuadraticsRoot) {
  const ShapePtr sphere = make_round({}, 0.5, {true, true, true});
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 500; ++trial) {
    const Vec3 from = 0.6 * unit({any(random), any(random), any(random)});
    const Vec3 link{any(random), any(random), any(random)};
    const double b = dot(from, link) / dot(link, link);
    const double root = -b - std::sqrt(b * b - 0.11 / dot(link, link));
    EXPECT_NEAR(sphere->first_hit(from, from + link).value_or(-1),
                root >= 0 && root <= 1 ? root : -1, 1e-9);
  }
}

TEST(AnalyticShapes, LinksAlongAFaceMeetItsEdge) {
  const ShapePtr box = make_box(brick);
  EXPECT_NEAR(box->first_hit({0.35, 0.4, 0.6}, {0.25, 0.4, 0.6}).value(), 0.5, 1e-12);
  EXPECT_NEAR(box->first_hit({0.4, 0.5, 0.3}, {0.3, 0.4, 0.3}).value(), 1, 1e-12);
}

}  // namespace
}  // namespace tacet::test
