#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "geometry/box_math.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

constexpr Box brick{{-0.3, -0.2, -0.1}, {0.3, 0.4, 0.7}};

/// Flips, doubles and shuffles facets, and adds some without area.
Model mangled(const Model& model, std::mt19937& random) {
  Model result;
  for (Triangle t : model) {
    for (unsigned copies = random() % 4 == 0 ? 2 : 1; copies > 0; --copies) {
      std::shuffle(t.begin(), t.end(), random);
      result.push_back(t);
    }
    if (random() % 8 == 0) result.push_back({t[0], t[0], t[1]});
    if (random() % 8 == 0) result.push_back({t[0], 0.5 * (t[0] + t[1]), t[1]});
  }
  std::shuffle(result.begin(), result.end(), random);
  return result;
}

bool in_rod(const Vec3& p) { return std::hypot(p[0], p[1]) < 0.45; }

TEST(StlSolid, FacesEdgesAndVerticesOnGridLines) {
  EXPECT_EQ(wrong_nodes(*shape_of(box_model(brick, 2)), {brick}), 0);
  const Model octahedron = mapped(box_model(grown({}, 1), 2), [](const Vec3& v) {
    return 0.6 / (std::abs(v[0]) + std::abs(v[1]) + std::abs(v[2])) * v;
  });
  EXPECT_EQ(wrong_nodes(*shape_of(octahedron),
                        [](const Vec3& p) {
                          return std::abs(p[0]) + std::abs(p[1]) + std::abs(p[2]) < 0.65;
                        }),
            0);
}

TEST(StlSolid, ScalesThenTranslates) {
  ShapeSpec spec;
  spec.scale = 1e-3;
  spec.translate = {-50, 0.1, 0};
  const Model model =
      mapped(box_model(brick), [&](const Vec3& v) { return 1e3 * (v - spec.translate); });
  EXPECT_EQ(wrong_nodes(*shape_of_file(binary_stl(model), 3, spec), {brick}), 0);
}

TEST(StlSolid, EndCapsOnPeriodicFacesAreSolidAfterRounding) {
  for (const double end : {0.1, 0.7, 1.0 / 3, 0.1234564}) {
    const Model prism = prism_model(0.45, -end, end, 90);
    for (const std::string& file : {binary_stl(prism), text_stl(prism)}) {
      const ShapePtr shape = shape_of_file(file);
      for (const double z : {-end, end}) {
        EXPECT_TRUE(shape->contains({0, 0, z}) && shape->contains({0.3, -0.2, z}));
        EXPECT_NEAR(shape->first_hit({0.5, 0, z}, {0.4, 0, z}).value(), 0.5, 1e-5);
        EXPECT_LT(norm(shape->nearest({0.3, 0.4, z}).normal - Vec3{0.6, 0.8, 0}), 5e-3);
      }
    }
  }
}

// On so coarse a lattice the boxes often overlap, nest, or share faces, edges and corners.
TEST(StlSolid, RandomBoxesGiveTheirUnion) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<Box> boxes(1 + trial % 6);
    Model model;
    for (Box& box : boxes) {
      for (int axis = 0; axis < 3; ++axis) {
        const int low = static_cast<int>(random() % 3);
        box.min[axis] = 0.4 * low - 0.6;
        box.max[axis] = 0.4 * (low + 1 + static_cast<int>(random() % (3 - low))) - 0.6;
      }
      model = model + box_model(box, 1 + static_cast<int>(random() % 2));
    }
    EXPECT_EQ(wrong_nodes(*shape_of(mangled(model, random)), boxes), 0) << trial;
  }
}

TEST(StlSolid, ANestedShellIsFilled) {
  const ShapePtr shape = shape_of(box_model(brick) + sphere_model({0, 0.1, 0.3}, 0.25, 4));
  EXPECT_EQ(wrong_nodes(*shape, {brick}), 0);
  EXPECT_LT(norm(shape->nearest({0.2, 0.1, 0.3}).position - Vec3{0.3, 0.1, 0.3}), 1e-6);
}

TEST(StlSolid, ClosesCracksAndTJunctions) {
  EXPECT_EQ(wrong_nodes(*shape_of(box_model(brick, 1, true)), {brick}), 0);

  std::mt19937 random(3);
  std::uniform_real_distribution<double> noise(-1e-5, 1e-5);
  const Model soup = mapped(prism_model(0.45, -1, 1, 90), [&](const Vec3& v) {
    return v + Vec3{noise(random), noise(random), noise(random)};
  });
  EXPECT_EQ(wrong_nodes(*shape_of(soup), in_rod), 0);

  const Model unlike_caps =
      tube_model(0.45, -1, 1, 90) + disc_model(0.45, -1, 37) + disc_model(0.45, 1, 64);
  EXPECT_EQ(wrong_nodes(*shape_of(unlike_caps), in_rod), 0);
}

TEST(StlSolid, ZipsUpABoreThatSharesNoVertexWithItsFaces) {
  const auto ring = [](double z) {
    return mapped(tube_model(1, 0, 1, 90), [z](const Vec3& v) {
      const double radius = v[2] == 0 ? 0.25 : 0.45;
      return Vec3{radius * v[0], radius * v[1], z};
    });
  };
  const Model bore = mapped(tube_model(0.25, -0.5, 0.5, 30), [](const Vec3& v) {
    return Vec3{0.8 * v[0] - 0.6 * v[1], 0.6 * v[0] + 0.8 * v[1], v[2]};
  });
  const ShapePtr pipe = shape_of(tube_model(0.45, -0.5, 0.5, 90) + ring(-0.5) + ring(0.5) + bore);
  EXPECT_EQ(wrong_nodes(*pipe,
                        [](const Vec3& p) {
                          return in_rod(p) && std::hypot(p[0], p[1]) > 0.25 &&
                                 std::abs(p[2]) < 0.55;
                        }),
            0);
}

TEST(StlSolid, ClosesSmallHoles) {
  std::mt19937 random(4);
  for (int trial = 0; trial < 5; ++trial) {
    Model sphere = sphere_model({}, 0.55, 16);
    std::shuffle(sphere.begin(), sphere.end(), random);
    sphere.resize(sphere.size() - 100);
    EXPECT_EQ(wrong_nodes(
                  *shape_of(mangled(sphere, random)), [](const Vec3& p) { return norm(p) < 0.55; },
                  0.2, 4),
              0);
  }
  Model rod = prism_model(0.45, -1, 1, 90);
  rod.erase(rod.begin());
  rod.pop_back();
  EXPECT_EQ(wrong_nodes(*shape_of(rod), in_rod), 0);
}

TEST(StlSolid, ClosesHolesBesideFinsAndOtherSolids) {
  const Box lower{{-0.4, -0.4, -0.4}, {0.4, 0.4, 0}};
  const Box upper{{-0.4, -0.4, 0}, {0.4, 0.4, 0.4}};
  std::mt19937 random(7);
  for (int trial = 0; trial < 20; ++trial) {
    Model model = box_model(lower, 8) + box_model(upper, 8);
    std::shuffle(model.begin(), model.end(), random);
    model.resize(model.size() - 30);
    for (int fin = 0; fin < 60; ++fin) {
      const Triangle base = model[random() % 1000];
      model.push_back({base[0], base[1], 0.9 * centroid(base)});
    }
    const ShapePtr shape = shape_of(model);
    EXPECT_TRUE(shape->contains({0.1, 0.1, -0.2}) && shape->contains({0.1, 0.1, 0.2})) << trial;
    EXPECT_FALSE(shape->contains({0.5, 0.1, 0.2}));
  }
}

TEST(StlSolid, RefusesALeakAndSaysWhere) {
  Model open_box = box_model(brick);
  open_box.resize(10);
  EXPECT_SAYS(refusal([&] { shape_of(open_box); }), "leak 0.6 m across around (0, 0.1, 0.7)");
  EXPECT_SAYS(refusal([&] { shape_of(tube_model(0.5, 0, 100, 32) + disc_model(0.5, 0, 32)); }),
              "around (0, 0, 100)");
  ShapeSpec spec;
  spec.scale = 1e-3;
  EXPECT_SAYS(refusal([&] { shape_of_file(binary_stl(open_box), 3, spec); }),
              "(0, 0.1, 0.7) in the file");
  EXPECT_SAYS(refusal([&] { shape_of(disc_model(0.5, 0, 32)); }), "not closed around any volume");
}

TEST(StlSolid, AnOpeningBuriedInAnotherSolidIsNoLeak) {
  const Box lid{{-0.5, -0.5, 0.6}, {0.5, 0.5, 0.8}};
  Model open_box = box_model(brick);
  open_box.resize(10);
  EXPECT_EQ(wrong_nodes(*shape_of(open_box + box_model(lid)), {brick, lid}), 0);
}

TEST(StlSolid, TakesTheSectionAtZeroIn2D) {
  for (const Model& model : {prism_model(0.45, -0.1, 0.1, 90), prism_model(0.45, 0, 0.1, 90),
                             prism_model(0.45, -0.1, 0, 90), tube_model(0.45, -1, 1, 90),
                             sphere_model({0, 0, 0.6}, 0.75, 40)}) {
    EXPECT_EQ(wrong_nodes(*shape_of(model, 2), in_rod), 0);
  }
  EXPECT_SAYS(refusal([] { shape_of(prism_model(0.45, 1, 2, 8), 2); }), "spans z = 1 to 2 m");
}

}  // namespace
}  // namespace tacet::test
