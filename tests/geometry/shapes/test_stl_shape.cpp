#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "geometry/box_math.hpp"
#include "geometry/shapes/analytic_shapes.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

constexpr Box brick{{-0.3, -0.2, -0.1}, {0.3, 0.4, 0.5}};

Vec3 any_point(std::mt19937& random) {
  std::uniform_real_distribution<double> any(-0.8, 0.8);
  return {any(random), any(random), any(random)};
}

Vec3 turned(const Vec3& v, double sense) {
  const Vec3 axis = unit({1, 2, 3});
  return 0.8 * v + sense * 0.6 * cross(axis, v) + 0.2 * dot(axis, v) * axis;
}

TEST(StlShape, OffsetsOfATurnedBoxEqualTheAnalyticOnes) {
  const ShapePtr box = make_box(brick);
  for (const int cuts : {1, 7}) {
    const ShapePtr shape =
        shape_of(mapped(box_model(brick, cuts), [](const Vec3& v) { return turned(v, 1); }));
    for (const double distance : {0.0, 0.013, 0.11, 0.47}) {
      EXPECT_EQ(
          wrong_nodes(
              *make_offset(shape, distance),
              [&](const Vec3& p) { return box->is_within(turned(p, -1), distance); }, 0.0731, 11),
          0);
    }
  }
}

TEST(StlShape, OffsetsOfSeveralPartsEqualTheirUnion) {
  const Box left{{-0.7, -0.1, -0.3}, {-0.6, 0.3, 0.1}};
  const Box right{{0.6, 0.1, 0.1}, {0.7, 0.6, 0.2}};
  const Model model = box_model(left) + box_model(brick, 3) + box_model(right);
  for (const int dimension : {2, 3}) {
    const auto near = [&](const Box& box, const Vec3& p) {
      if (dimension == 3) return make_box(box)->is_within(p, 0.13);
      return box.min[2] < 0 && make_box(without_z_bounds(box))->is_within(p, 0.13);
    };
    EXPECT_EQ(wrong_nodes(
                  *make_offset(shape_of(model, dimension), 0.13),
                  [&](const Vec3& p) { return near(left, p) || near(brick, p) || near(right, p); }),
              0);
  }
}

TEST(StlShape, LinksAndNormalsOfABoxEqualTheAnalyticOnes) {
  std::mt19937 random(5);
  for (const int dimension : {2, 3}) {
    const ShapePtr exact = make_box(dimension == 2 ? without_z_bounds(brick) : brick);
    const ShapePtr shape = shape_of(box_model(brick, 3), dimension);
    for (int trial = 0; trial < 1000; ++trial) {
      const Vec3 from = any_point(random);
      const Vec3 to = any_point(random);
      EXPECT_LT(norm(shape->nearest(from).position - exact->nearest(from).position), 1e-5);
      EXPECT_LT(norm(shape->nearest(from).normal - exact->nearest(from).normal), 1e-4);
      if (exact->contains(from)) continue;
      EXPECT_NEAR(shape->first_hit(from, to).value_or(-1), exact->first_hit(from, to).value_or(-1),
                  1e-5);
    }
  }
}

TEST(StlShape, EveryLatticeLinkIntoABoxOnGridLinesHitsIt) {
  const ShapePtr exact = make_box(brick);
  const ShapePtr shape = shape_of(box_model(brick, 2));
  const auto digits = [](int n, int base) {
    const std::array<int, 3> d{n % base - base / 2, n / base % base - base / 2,
                               n / base / base - base / 2};
    return Vec3{0.1 * d[0], 0.1 * d[1], 0.1 * d[2]};
  };
  for (int node = 0; node < 13 * 13 * 13; ++node) {
    for (int link = 0; link < 27; ++link) {
      const Vec3 from = digits(node, 13);
      const Vec3 to = from + digits(link, 3);
      if (exact->contains(from) || !exact->contains(to)) continue;
      EXPECT_NEAR(shape->first_hit(from, to).value_or(-1), 1, 1e-5);
    }
  }
}

TEST(StlShape, NormalsOfCurvedBodiesAreSmoothAndOutward) {
  std::mt19937 random(6);
  const ShapePtr sphere = shape_of(sphere_model({}, 0.5, 12));
  const ShapePtr rod = shape_of(prism_model(0.5, -1, 1, 32));
  // The facets' own normals are off by up to 0.1.
  for (int trial = 0; trial < 500; ++trial) {
    const Vec3 direction = unit(any_point(random));
    const Vec3 across = unit({direction[0], direction[1], 0});
    for (const double radius : {0.48, 0.52}) {
      EXPECT_LT(norm(sphere->nearest(radius * direction).normal - direction), 0.03);
      EXPECT_LT(norm(rod->nearest(radius * across + Vec3{0, 0, direction[2] / 2}).normal - across),
                0.006);
    }
    const SurfacePoint foot = sphere->nearest(0.6 * direction);
    EXPECT_LT(norm(sphere->nearest(foot.position).normal - foot.normal), 1e-3);
  }
}

TEST(StlShape, ASharpTrailingEdgeKeepsItsTwoSides) {
  const ShapePtr wedge = shape_of(mapped(prism_model(1, -1, 1, 3), [](const Vec3& v) {
    return Vec3{v[0], 0.1 * v[1], v[2]};
  }));
  for (const double side : {-1, 1}) {
    const Vec3 normal = unit({0.1 / std::sqrt(3), side, 0});
    EXPECT_LT(norm(wedge->nearest({0.95, 0.02 * side, 0}).normal - normal), 1e-6);
  }
  EXPECT_LT(norm(wedge->nearest({1.1, 0, 0}).normal - Vec3{1, 0, 0}), 1e-6);
}

}  // namespace
}  // namespace tacet::test
