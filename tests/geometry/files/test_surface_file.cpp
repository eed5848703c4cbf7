#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <string>
#include <tuple>

#include "base/text.hpp"
#include "geometry/files/surface_file.hpp"
#include "geometry/files/triangulate.hpp"
#include "geometry/shapes/stl_shape.hpp"
#include "support/input_files.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

/// An L-shaped block with concave top and bottom faces, and every way to write a corner.
const std::string block = R"(# exported
mtllib no such file.mtl
o block
v 0.45 0.15 -0.25
v 0.15 0.15 -0.25
v 0.15 0.45 -0.25
v -0.15 0.45 -0.25
v -0.15 -0.15 -0.25
v 0.45 -0.15 -0.25
v 0.45 0.15 0.25 1.0
v 0.15 0.15 0.25 0.5 0.5 0.5
v 0.15 0.45 0.25
v -0.15 0.45 0.25
v -0.15 -0.15 0.25
v 0.45 -0.15 0.25
vt 0 0
vn 0 0 1
g caps
usemtl steel
f 6 5 4 3 2 1
f -6 -5 -4 \
  -3 -2 -1
g sides
s off
f 1/1 2/1 8/1 7/1
f 2//1 3//1 9//1 8//1
f 3/1/1 4/1/1 10/1/1 9/1/1
f 4 5 11 10 # left
f 5 6 12 11
f 6 1 7 12
l 1 2
)";

StlFile read(const std::string& bytes, const std::string& name = "part.obj") {
  InputFile file = file_of(bytes, name);
  return read_surface(file);
}

std::string refusal_of(const std::string& bytes, const std::string& name = "part.obj") {
  return refusal([&] { read(bytes, name); });
}

TEST(ObjReader, BuildsTheSolidOfConcaveFaces) {
  const std::vector<Box> boxes{{{-0.15, -0.15, -0.25}, {0.45, 0.15, 0.25}},
                               {{-0.15, -0.15, -0.25}, {0.15, 0.45, 0.25}}};
  EXPECT_EQ(wrong_nodes(*make_stl_shape(read(block), {}, 3), boxes), 0);
  double area = 0;
  for (const Triangle& triangle : read(block).triangles) area += norm(area_vector(triangle));
  EXPECT_NEAR(area, 2 * 0.27 + 2.4 * 0.5, 1e-12);
}

TEST(ObjReader, ReadsTextAsProgramsSaveIt) {
  std::string utf16 = "\xFF\xFE";
  for (const char c : block) utf16 += {c, '\0'};
  for (const std::string& variant :
       {gzipped(block), utf16, "\xEF\xBB\xBF" + block, replace_all(block, "\n", "\r\n"),
        replace_all(block, "\n", "\r"), replace_all(block, " ", "\t"), replace_all(block, ".", ","),
        replace_all(block, "0.25", "2.5E-01"), replace_all(block, "steel", "Geh\xE4use")}) {
    EXPECT_EQ(read(variant, "misnamed.stl").triangles, read(block).triangles) << variant;
  }
}

TEST(ObjReader, SaysWhereAFileIsDamaged) {
  for (const auto& [line, cause] : {std::pair{"v 1 2", "a vertex needs x, y and z"},
                                    {"v 1 nan 2", "expected a finite coordinate"},
                                    {"v 1,000 2 3", "'0.25' and '1,000' have different"},
                                    {"f 1 2", "a face needs 3 to"},
                                    {"f 0 1 2", "expected the number of a vertex"},
                                    {"f 1 2 13", "the face uses vertex 13, but there are 12"},
                                    {"f 1 2 -13", "the face uses vertex -13"},
                                    {"surf 0 1 0 1 1 2 3 4", "the OBJ file holds a NURBS surface"},
                                    {"call other.obj", "expected an OBJ statement"}}) {
    EXPECT_SAYS(refusal_of(block + line), std::string("part.obj:32: ") + cause);
  }
  EXPECT_SAYS(refusal_of(block.substr(0, block.find("vt"))), "has no faces");
}

TEST(Triangulate, CoversRandomStarsWithoutOverhang) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> radius(0.1, 1);
  for (int count = 4; count < 60; ++count) {
    std::vector<Vec3> star;
    for (int i = 0; i < count; ++i) {
      const double angle = 2 * std::acos(-1.0) * i / count;
      star.push_back(radius(random) * Vec3{std::cos(angle), std::sin(angle), std::sin(angle)});
    }
    Model triangles;
    triangulate(star, triangles);
    ASSERT_EQ(triangles.size(), star.size() - 2);
    double excess = 0;
    for (const Triangle& triangle : triangles) excess += norm(area_vector(triangle));
    for (int i = 0; i < count; ++i) excess -= 0.5 * norm(cross(star[i], star[(i + 1) % count]));
    EXPECT_NEAR(excess, 0, 1e-12) << count;
  }
}

TEST(SurfaceFile, ReadsStlGzippedAndUnderAnyName) {
  const Model cube = box_model({{0, 0, 0}, {1, 2, 3}}, 16);
  for (const std::string& bytes : {binary_stl(cube, "ply\n"), text_stl(cube)}) {
    for (const char* name : {"part.stl.gz", "part.obj", "part.step"}) {
      EXPECT_TRUE(read(gzipped(bytes), name).triangles == cube) << name;
    }
  }
}

TEST(SurfaceFile, NamesAFormatThatItDoesNotRead) {
  const std::string iges = std::string(72, ' ') + "S      1\n";
  for (const auto& [bytes, name, format] :
       {std::tuple<std::string, const char*, std::string>{"ISO-10303-21;\n", "a.stl", "a STEP"},
        {gzipped("ISO-10303-21;\n"), "a.stp.gz", "a STEP"},
        {iges, "a.stl", "an IGES"},
        {"ply\r\nformat ascii 1.0\r\n0 0 0\r\n0 1 0\r\n1 0 0\r\n", "a.obj", "a PLY"},
        {"PK\x03\x04 packed", "a.3MF", "a 3MF"},
        {"PK\x03\x04 packed", "a.stl", "a zip"},
        {"\x01\x02\x03", "a.SLDPRT", "a native CAD"},
        {"version https://git-lfs.github.com/spec/v1\n", "a.stl", "a Git LFS"}}) {
    EXPECT_SAYS(refusal_of(bytes, name), name + (": is " + format));
  }
  EXPECT_SAYS(refusal_of("ISO-10303-21;\n"), "export the body from CAD as STL or OBJ");
  EXPECT_SAYS(refusal_of("foil\n1 0\n0 0.1\n0 -0.1\n", "a.dat"), "shape = \"profile\"");
}

}  // namespace
}  // namespace tacet::test
