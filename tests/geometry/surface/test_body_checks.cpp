#include "geometry/surface/body_checks.hpp"

#include <gtest/gtest.h>

#include "geometry/box_math.hpp"
#include "geometry/shapes/analytic_shapes.hpp"
#include "geometry/shapes/derived_shapes.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

constexpr Box domain{{-1, -1, -1}, {1, 1, 1}};
constexpr double cell = 0.04;

std::string size_verdict(const ShapePtr& shape, const ShapeSpec& spec = {}, int dimension = 3) {
  return refusal([&] { check_body_size(*shape, "part", spec, domain, dimension, cell); });
}

std::string stl_verdict(const Model& model, double scale = 1, int dimension = 3) {
  ShapeSpec spec;
  spec.kind = ShapeKind::stl;
  spec.origin = {"case.toml", 9};
  spec.scale = scale;
  return size_verdict(shape_of_file(binary_stl(model), dimension, spec), spec, dimension);
}

std::string warnings(const std::vector<NamedShape>& bodies, int dimension = 3,
                     const GapFaces& faces = {}) {
  std::string text;
  for (const std::string& line : thin_features(
           bodies, domain, dimension, [](const Vec3&) { return cell; }, faces)) {
    text += line + "\n";
  }
  return text;
}

TEST(BodySize, SuggestsTheScale) {
  const std::string large = stl_verdict(sphere_model({}, 100, 4));
  EXPECT_SAYS(large, "case.toml:9: body \"part\" is far larger than the domain");
  EXPECT_SAYS(large, "millimetres, set scale = 0.001");
  const std::string small = stl_verdict(sphere_model({}, 0.1, 4), 1e-3);
  EXPECT_SAYS(small, "far smaller");
  EXPECT_SAYS(small, "are metres, set scale = 1");
  EXPECT_SAYS(stl_verdict(prism_model(50, 0, 1, 16), 1, 2), "set scale = 0.001");
}

TEST(BodySize, RefusesWhatMissesOrFillsTheDomain) {
  EXPECT_SAYS(stl_verdict(sphere_model({3, 0, 0}, 0.5, 4)), "lies outside the domain");
  EXPECT_SAYS(size_verdict(make_round({1.4, 1.4, 0}, 0.5, {true, true, false})), "lies outside");
  EXPECT_SAYS(size_verdict(make_halfspace({2, 2, 0}, {-1, -1, 0})), "lies outside");
  EXPECT_SAYS(size_verdict(make_halfspace({2, 2, 0}, {1, 1, 0})), "fills the whole domain");
  EXPECT_SAYS(size_verdict(make_round({}, 50, {true, true, true})), "fills the whole domain");
  EXPECT_SAYS(size_verdict(make_box(domain)), "fills the whole domain");
}

TEST(BodySize, AcceptsBodiesThatSpanTheDomain) {
  EXPECT_EQ(stl_verdict(sphere_model({}, 100, 4), 1e-3), "accepted");
  EXPECT_EQ(stl_verdict(prism_model(0.1, -500, 500, 16)), "accepted");
  EXPECT_EQ(size_verdict(make_round({}, 0.1, {true, true, false})), "accepted");
  EXPECT_EQ(size_verdict(make_halfspace({0, -1, 0}, {0, 1, 0}), {}, 2), "accepted");
  EXPECT_EQ(size_verdict(make_box({{-99, -99, -99}, {99, -0.9, 99}})), "accepted");
}

TEST(ThinFeatures, OrdinaryBodiesRaiseNone) {
  const Model cube = box_model(grown({}, 0.3));
  const Model tilted = mapped(cube, [](const Vec3& v) {
    return Vec3{0.8 * v[0] - 0.6 * v[1], 0.6 * v[0] + 0.8 * v[1], v[2]};
  });
  for (const int dimension : {2, 3}) {
    for (const Model& model :
         {cube, tilted, cube + tilted, sphere_model({}, 0.1, 6), prism_model(0.3, -1, 1, 3),
          cube + box_model({{0.3, 0, -0.1}, {0.6, 0.3, 0.3}}),
          box_model({{0, 0, -0.5}, {cell, 0.5, 0.5}})}) {
      EXPECT_EQ(warnings({{"part", shape_of(model, dimension)}}, dimension), "");
    }
    EXPECT_EQ(warnings({{"cube", make_box(grown({}, 0.3))},
                        {"floor", make_halfspace({0, -0.3, 0}, {0, 1, 0})}},
                       dimension),
              "");
  }
}

TEST(ThinFeatures, FindsPlatesWiresAndSheets) {
  const Box plate{{0.5, 0, -0.2}, {0.51, 0.4, 0.2}};
  const Model cube = box_model(grown({}, 0.3));
  for (const ShapePtr& shape : {make_box(plate), shape_of(cube + box_model(plate))}) {
    const std::string text = warnings({{"fin", shape}});
    EXPECT_SAYS(text, "a part of body \"fin\" is thinner than a cell from (0.505, ");
    EXPECT_SAYS(text, "down to 0.01 m");
    EXPECT_EQ(text.find('\n'), text.size() - 1);
  }
  EXPECT_SAYS(warnings({{"fin", shape_of(box_model(plate), 2)}}, 2), "down to 0.01 m at (0.505, ");
  EXPECT_SAYS(warnings({{"wire", make_round({0.5, 0.25, 0}, 0.01, {true, true, false})}}),
              "down to 0.02 m at (0.5, 0.25, ");
  EXPECT_SAYS(warnings({{"sheet", shape_of(cube + disc_model(0.3, 0.75, 12))}}), ", 0.75) where");
}

TEST(ThinFeatures, FindsGapsWithinAndBetweenBodies) {
  const Box left{{-0.5, -0.2, -0.2}, {0.1, 0.2, 0.2}};
  const Box right{{0.12, -0.2, -0.2}, {0.5, 0.2, 0.2}};
  EXPECT_SAYS(warnings({{"slot", shape_of(box_model(left) + box_model(right))}}),
              "a gap in body \"slot\" is thinner than a cell from (0.11, ");
  const std::string text = warnings({{"a", make_box(left)}, {"b", shape_of(box_model(right))}});
  EXPECT_SAYS(text, "between bodies \"a\" and \"b\"");
  EXPECT_EQ(text.find('\n'), text.size() - 1);
}

TEST(ThinFeatures, FindsGapsToClosedFaces) {
  GapFaces ground;
  ground.closed[2] = true;
  for (const int dimension : {2, 3}) {
    const auto above = [&](double cells, const GapFaces& faces) {
      const Vec3 shift{0.013, -1 + cells * cell, 0};
      const auto at = [&](const ShapePtr& shape, double angle, double height) {
        const Placement place({angle, {0, 0, 1}, {}}, shift + Vec3{0, height, 0});
        return warnings({{"part", make_placed(shape, place)}}, dimension, faces);
      };
      const ShapePtr cube = make_box({{-0.2, -0.2, -0.6}, {0.2, 0.2, 0.6}});
      return std::vector{at(cube, 0, 0.2), at(cube, 45, 0.2 * std::sqrt(2.0)),
                         at(make_round({}, 0.1, {true, true, dimension == 3}), 0, 0.1)};
    };
    for (const std::string& text : above(0.9, ground)) {
      EXPECT_SAYS(text, "the gap between body \"part\" and the face ymin");
    }
    for (const std::string& text : above(1, ground)) EXPECT_EQ(text, "");
    for (const std::string& text : above(0.5, {})) EXPECT_EQ(text, "");
    EXPECT_EQ(above(0, ground).front(), "");
  }
}

TEST(ThinFeatures, FindsTheGapToAPeriodicImage) {
  const std::array<bool, 3> periodic{false, true, false};
  const auto with_gap = [&](double cells, double y) {
    const ShapePtr rod = make_round({0, y, 0}, 1 - cells * cell / 2, {true, true, false});
    return warnings({{"rod", make_periodic(rod, {2, domain, periodic})}}, 2, {{}, periodic});
  };
  EXPECT_SAYS(with_gap(0.9, 0), "body \"rod\" and its periodic image along y");
  EXPECT_SAYS(with_gap(0.9, 0.7), "a gap in body \"rod\"");
  EXPECT_EQ(with_gap(1.1, 0), "");
}

TEST(ThinFeatures, GoesByTheLocalCellAndStaysShort) {
  Model plates;
  for (int i = 0; i < 20; ++i) {
    const int row = i / 5;
    const Vec3 corner{-0.9 + 0.4 * (i % 5), -0.9 + 0.5 * row, 0};
    plates = plates + box_model({corner, corner + Vec3{0.05, 0.05, 0.01}});
  }
  const auto count = [&](double refined_below_x) {
    return thin_features({{"plates", shape_of(plates)}}, domain, 3,
                         [&](const Vec3& p) { return p[0] < refined_below_x ? cell / 8 : cell; })
        .size();
  };
  EXPECT_EQ(count(1), 0U);
  EXPECT_EQ(count(0.6), 4U);
  EXPECT_EQ(count(-1), 7U);
}

}  // namespace
}  // namespace tacet::test
