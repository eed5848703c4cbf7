#pragma once

#include <functional>
#include <string>
#include <vector>

#include "geometry/facets/triangle.hpp"
#include "geometry/shape.hpp"

/// Triangulated bodies and STL files for the geometry tests.
namespace tacet::test {

using Model = std::vector<Triangle>;

using tacet::operator+;
Model operator+(Model a, const Model& b);
Model mapped(Model model, const std::function<Vec3(const Vec3&)>& map);

/// Each face in cuts² squares; or, with `uneven`, each face cut differently, leaving T-junctions.
Model box_model(const Box& box, int cuts = 1, bool uneven = false);
Model sphere_model(const Vec3& center, double radius, int cuts);
Model tube_model(double radius, double z0, double z1, int sides);
Model disc_model(double radius, double z, int sides);
Model prism_model(double radius, double z0, double z1, int sides);

std::string binary_stl(const Model& model, const std::string& header = "");
std::string text_stl(const Model& model, const std::string& name = "part");

ShapePtr shape_of_file(const std::string& bytes, int dimension = 3, ShapeSpec spec = {});
inline ShapePtr shape_of(const Model& model, int dimension = 3) {
  return shape_of_file(binary_stl(model), dimension);
}

/// The message of the InputError that `action` throws, or "accepted".
std::string refusal(const std::function<void()>& action);

/// How many of the points (i, j, k)·spacing, each index within ±reach, `shape` gets wrong, by row
/// or by point.
int wrong_nodes(const Shape& shape, const std::function<bool(const Vec3&)>& inside,
                double spacing = 0.1, int reach = 8);
int wrong_nodes(const Shape& shape, const std::vector<Box>& united_boxes);

}  // namespace tacet::test

#define EXPECT_SAYS(text, part) EXPECT_PRED_FORMAT2(::testing::IsSubstring, part, text)
