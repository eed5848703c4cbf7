#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "geometry/shapes/analytic_shapes.hpp"
#include "geometry/shapes/derived_shapes.hpp"
#include "geometry/surface/surface_panels.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

constexpr Box domain{{-0.8, -0.8, -0.8}, {0.8, 0.8, 0.8}};

ShapeSpec box_spec(const Box& box) {
  ShapeSpec spec;
  spec.box = box;
  return spec;
}

/// Of the body, from its panels, by the divergence theorem.
double volume_of(const Shape& shape) {
  double volume = 0;
  for (const SurfacePanel& panel : surface_panels(shape, domain, 3, 0.1)) {
    volume += panel.area * dot(panel.center, panel.normal) / 3;
  }
  return volume;
}

double area_of(const Shape& shape) {
  double area = 0;
  for (const SurfacePanel& panel : surface_panels(shape, domain, 3, 0.1)) area += panel.area;
  return area;
}

TEST(Rotation, IsAnticlockwiseAfterScalingAndBeforeTranslation) {
  ShapeSpec spec = box_spec({{0.1, 0, -0.1}, {0.5, 0.2, 0.1}});
  spec.rotation = {90, {0, 0, 2}, {0.1, 0, 0}};
  spec.translate = {0, -0.3, 0};
  const Box expected{{-0.1, -0.3, -0.1}, {0.1, 0.1, 0.1}};
  EXPECT_EQ(wrong_nodes(*make_shape(spec, 3), {expected}), 0);
  spec.scale = 0.1;
  const std::string file = binary_stl(box_model({{1, 0, -1}, {5, 2, 1}}));
  EXPECT_EQ(wrong_nodes(*shape_of_file(file, 3, spec), {expected}), 0);
}

TEST(Rotation, ABoxAgreesWithItsFacets) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 6; ++trial) {
    ShapeSpec spec = box_spec({{-0.3, -0.2, -0.1}, {0.3, 0.2, 0.25}});
    spec.rotation = {180 * any(random), {any(random), any(random), any(random)}, {0.05, 0, 0}};
    const ShapePtr faceted = shape_of_file(binary_stl(box_model(spec.box)), 3, spec);
    const ShapePtr exact = make_shape(spec, 3);
    for (const double distance : {0.0, 0.13}) {
      const auto inside = [&](const Vec3& point) { return faceted->is_within(point, distance); };
      EXPECT_EQ(wrong_nodes(*make_offset(exact, distance), inside), 0);
    }
    EXPECT_LT(norm(exact->bounds().max - faceted->bounds().max), 1e-5);
    EXPECT_NEAR(volume_of(*exact), 0.6 * 0.4 * 0.35, 1e-9);
  }
}

TEST(Rotation, ACylinderKeepsTightBounds) {
  ShapeSpec spec;
  spec.kind = ShapeKind::cylinder;
  spec.radius = 0.2;
  spec.rotation = {45, {0, 1, 0}, {}};
  const ShapePtr leaning = make_placed(make_shape(spec, 3), Placement({30, {0, 1, 0}, {}}, {}));
  EXPECT_NEAR(leaning->bounds().max[1], 0.2, 1e-5);
  EXPECT_TRUE(leaning->contains({5 * std::sin(75 * pi / 180), 0, 5 * std::cos(75 * pi / 180)}));
  spec.rotation.axis = {0, 0, 1};
  EXPECT_NEAR(make_shape(spec, 2)->bounds().max[0], 0.2, 1e-5);
}

TEST(Rotation, AnOffsetIsPlacedRepeatedAndInvertedLikeAnyShape) {
  const Surroundings around{3, domain, {false, true, false}};
  ShapeSpec body;
  body.kind = ShapeKind::sphere;
  body.center = {0.7, 0, 0};
  body.radius = 0.1;
  ShapeSpec layer;
  layer.distance = 0.17;
  layer.rotation.angle = 90;
  for (const bool invert : {false, true}) {
    layer.invert = invert;
    const auto inside = [&](const Vec3& p) {
      return (norm({p[0], std::remainder(p[1] - 0.7, 1.6), p[2]}) < 0.27) != invert;
    };
    EXPECT_EQ(wrong_nodes(*make_offset(layer, body, make_shape(body, around), around), inside), 0);
  }
}

TEST(Periodic, ASphereOnACornerIsWhole) {
  const Vec3 center{0.75, -0.83, 0.8};
  const ShapePtr shape =
      make_periodic(make_round(center, 0.33, {true, true, true}), {3, domain, {true, true, true}});
  const auto distance = [&](Vec3 point) {
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] = std::remainder(point[axis] - center[axis], 1.6);
    }
    return norm(point);
  };
  EXPECT_EQ(wrong_nodes(*shape, [&](const Vec3& point) { return distance(point) <= 0.33; }), 0);
  const Vec3 point{-0.5, 0.6, -0.7};
  EXPECT_NEAR(norm(shape->nearest(point).position - point), distance(point) - 0.33, 1e-12);
  EXPECT_NEAR(area_of(*shape) / (4 * pi * 0.33 * 0.33), 1, 0.01);
}

TEST(Periodic, WhatIsLongerThanThePeriodStaysCut) {
  const Surroundings around{3, domain, {true, true, true}};
  const Box wing{{-0.2, -0.1, -3}, {0.2, 0.1, 0.4}};
  EXPECT_EQ(wrong_nodes(*make_shape(box_spec(wing), around), {wing}), 0);
  // One of just that length closes on itself, and has no ends.
  const ShapePtr ring = make_shape(box_spec({{-0.2, -0.1, -1.25}, {0.2, 0.1, 0.35}}), around);
  EXPECT_EQ(wrong_nodes(*ring, {Box{{-0.2, -0.1, -1}, {0.2, 0.1, 1}}}), 0);
  EXPECT_NEAR(area_of(*ring), 1.2 * 1.6, 1e-9);
}

TEST(Invert, BuriedFacetsAreNoWallsAndTheSurfaceIsSolid) {
  const Model rooms = box_model({{-0.5, -0.3, -0.3}, {0, 0.3, 0.3}}) +
                      box_model({{0, -0.3, -0.3}, {0.3, 0.3, 0.3}}) +
                      box_model({{0.1, -0.3, -0.3}, {0.5, 0.3, 0.3}});
  for (const ShapePtr& hollow :
       {shape_of(rooms), make_box({{-0.5, -0.3, -0.3}, {0.5, 0.3, 0.3}})}) {
    const ShapePtr duct = make_inverted(hollow);
    for (const double layer : {0.0, 0.1}) {
      const auto solid = [&](const Vec3& p) {
        return std::abs(p[0]) > 0.45 - layer || std::abs(p[1]) > 0.25 - layer ||
               std::abs(p[2]) > 0.25 - layer;
      };
      EXPECT_EQ(wrong_nodes(*make_offset(duct, layer), solid), 0);
    }
    EXPECT_NEAR(duct->first_hit({-0.25, 0, 0.1}, {0.75, 0, 0.1}).value(), 0.75, 1e-6);
    EXPECT_LT(norm(duct->nearest({0.01, 0.1, 0}).normal - Vec3{0, -1, 0}), 1e-9);
    EXPECT_NEAR(volume_of(*duct), -0.36, 1e-3);
  }
}

TEST(Invert, ADuctOfOnePeriodMustRunFromFaceToFace) {
  ShapeSpec spec = box_spec({{-0.4, -0.3, -0.3}, {1.2, 0.3, 0.3}});
  spec.invert = true;
  const Surroundings around{3, domain, {true, false, false}};
  EXPECT_SAYS(refusal([&] { make_shape(spec, around); }), "move it by -0.4 m");
  spec.translate = {-0.4, 0, 0};
  EXPECT_FALSE(make_shape(spec, around)->contains({-0.8, 0, 0}));
}

TEST(Sheets, KeepTheirHolesBesideClosedParts) {
  ShapeSpec spec;
  spec.sheets = true;
  const Model cup = tube_model(0.3, 0, 0.5, 32) + disc_model(0.3, 0, 32);
  const ShapePtr shape = shape_of_file(
      binary_stl(cup + box_model({{-0.2, -0.2, -0.6}, {0.2, 0.2, -0.2}}, 2, true)), 3, spec);
  EXPECT_TRUE(shape->contains({0, 0, -0.4}));
  EXPECT_FALSE(shape->contains({0, 0, 0.2}));
  EXPECT_NEAR(shape->first_crossing({0.1, 0, 0.9}, {0.1, 0, -0.1}).value(), 0.9, 1e-6);
  EXPECT_NEAR(area_of(*shape) / (2 * pi * 0.3 * (1 + 0.3) + 6 * 0.16), 1, 0.01);
}

}  // namespace
}  // namespace tacet::test
