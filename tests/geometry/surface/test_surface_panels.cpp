#include "geometry/surface/surface_panels.hpp"

#include <gtest/gtest.h>

#include "geometry/box_math.hpp"
#include "geometry/shapes/analytic_shapes.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

constexpr Box domain{{-1, -1, -1}, {1, 1, 1}};
constexpr double size = 0.05;

double area_of(const ShapePtr& shape, const Box& region = domain, int dimension = 3) {
  double area = 0;
  for (const SurfacePanel& panel : surface_panels(*shape, region, dimension, size))
    area += panel.area;
  return area;
}

/// Checks the area, and by the divergence theorem the normals and centres.
void expect_closed(const ShapePtr& shape, int dimension, double area, double volume,
                   double tolerance, double off_surface = 1e-3 * size) {
  const std::vector<SurfacePanel> panels = surface_panels(*shape, domain, dimension, size);
  const double square = std::pow(size, dimension - 1);
  double area_sum = 0;
  double volume_sum = 0;
  Vec3 force{};
  for (const SurfacePanel& panel : panels) {
    area_sum += panel.area;
    volume_sum += panel.area * dot(panel.center, panel.normal) / dimension;
    force = force + panel.area * panel.normal;
    EXPECT_LT(panel.area, 1.5 * square);
    EXPECT_LT(norm(shape->nearest(panel.center).position - panel.center), off_surface);
  }
  EXPECT_NEAR(area_sum / area, 1, tolerance);
  EXPECT_NEAR(volume_sum / volume, 1, tolerance);
  EXPECT_LT(norm(force) / area, tolerance / 10);
  EXPECT_LT(panels.size(), 2 * area / square);
}

TEST(SurfacePanels, CoverSpheresAndCircles) {
  const Vec3 center{0.11, -0.07, 0};
  expect_closed(make_round(center, 0.5, {true, true, true}), 3, pi, pi / 6, 2e-3);
  expect_closed(shape_of(sphere_model(center, 0.5, 50)), 3, pi, pi / 6, 2e-3);
  expect_closed(make_round(center, 0.5, {true, true, false}), 2, pi, pi / 4, 2e-3);
  expect_closed(shape_of(prism_model(0.5, 0, 0.01, 500), 2), 2, pi, pi / 4, 2e-3);
}

TEST(SurfacePanels, SplitLargeFacesAndKeepEdges) {
  const Box box{{-0.3, -0.22, -0.1}, {0.3, 0.28, 0.3}};
  expect_closed(make_box(box), 3, 1.48, 0.12, 1e-9);
  expect_closed(shape_of(box_model(box)), 3, 1.48, 0.12, 1e-6);
  expect_closed(shape_of(box_model(box, 1, true)), 3, 1.48, 0.12, 1e-6);
  expect_closed(make_box(without_z_bounds(box)), 2, 2.2, 0.3, 1e-9);
}

TEST(SurfacePanels, CoverAUnionOnce) {
  const Model bar = box_model({{0, 0, 0}, {0.6, 0.2, 0.2}});
  expect_closed(shape_of(bar + box_model({{0, 0, 0}, {0.2, 0.6, 0.2}}, 2)), 3, 0.88, 0.04, 1e-5);
  expect_closed(shape_of(bar + box_model({{0, 0.2, 0}, {0.6, 0.4, 0.2}})), 3, 0.88, 0.048, 1e-5);
  expect_closed(shape_of(bar + sphere_model({0.1, 0.1, 0.1}, 0.05, 3)), 3, 0.56, 0.024, 1e-5);
  const Model pair = sphere_model({-0.2, 0, 0}, 0.4, 30) + sphere_model({0.2, 0.01, 0}, 0.4, 31);
  // A seam between solids is followed to an eighth of a panel.
  expect_closed(shape_of(pair), 3, 6 * pi * 0.16, 2.25 * pi * 0.064, 5e-3, size / 8);
}

TEST(SurfacePanels, StayInTheDomainAndLeaveOutEndCaps) {
  const Box span{{-1, -1, 0}, {1, 1, 0.7}};
  EXPECT_NEAR(area_of(make_round({}, 0.5, {true, true, false}), span), 0.7 * pi, 2e-3);
  EXPECT_NEAR(area_of(shape_of(prism_model(0.5, 0, 0.7, 200)), span), 0.7 * pi, 2e-3);
  EXPECT_NEAR(area_of(shape_of(prism_model(0.5, -5, 5, 200)), span), 0.7 * pi, 2e-3);
  EXPECT_NEAR(area_of(make_halfspace({}, {1, 1, 1})), 3 * std::sqrt(3), 1e-9);
  EXPECT_NEAR(area_of(make_halfspace({0, -1, 0}, {0, 1, 0}), domain, 2), 2, 1e-9);
}

}  // namespace
}  // namespace tacet::test
