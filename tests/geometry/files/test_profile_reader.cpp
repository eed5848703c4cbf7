#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "base/text.hpp"
#include "geometry/files/profile_reader.hpp"
#include "support/input_files.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

const std::string rows = "1.0 0.01\n0.6 0.08\n0.3 0.1\n0.0 0.0\n0.3 -0.04\n0.6 -0.03\n1.0 -0.01\n";
const std::string upper = "0.0 0.0\n0.3 0.1\n0.6 0.08\n1.0 0.01\n";
const std::string lower = "0.0 0.0\n0.3 -0.04\n0.6 -0.03\n1.0 -0.01\n";
const Outline foil{{0, 0, 0},    {0.3, -0.04, 0}, {0.6, -0.03, 0}, {1, -0.01, 0},
                   {1, 0.01, 0}, {0.6, 0.08, 0},  {0.3, 0.1, 0}};

/// From its first corner along x.
Outline read(const std::string& bytes) {
  InputFile file = file_of(bytes, "foil.dat");
  Outline outline = read_profile(file);
  std::rotate(outline.begin(), std::min_element(outline.begin(), outline.end()), outline.end());
  return outline;
}

std::string refusal_of(const std::string& bytes) {
  return refusal([&] { read(bytes); });
}

TEST(ProfileReader, GivesOneOutlineForEveryLayout) {
  const std::string clockwise = lower.substr(0, 8) + upper.substr(8) + "1 -.01\n.6 -.03\n.3 -.04\n";
  const auto layouts = {rows,
                        "NACA 2412\n" + rows,
                        "2412\n" + rows + "1.0 0.01\n",
                        clockwise,
                        gzipped(rows),
                        "FOIL\n 4.  4.\n\n" + upper + "\n" + lower,
                        "FOIL\n4 4\n" + lower + upper,
                        upper + lower,
                        "Upper surface\n" + upper + "Lower surface\n" + lower,
                        "FOIL\n-2.0 3.0 -2.5 3.5\n" + rows + "\nMeasured in 1932\n"};
  for (const std::string& layout : layouts) {
    EXPECT_EQ(read(layout), foil) << layout;
  }
}

TEST(ProfileReader, ReadsTablesAsProgramsSaveThem) {
  for (const std::string& table :
       {"x,,y,note\n" + replace_all(replace_all(rows, " ", ",,"), "\n", ",ok\n"),
        replace_all(rows, "0.08", "(0.08)"), "x,y\n" + replace_all(rows, " ", ","),
        "x/c\ty/c\r\n" + replace_all(rows, " ", "\t"),
        "X;Y\n" + replace_all(replace_all(rows, " ", ";"), ".", ","), replace_all(rows, ".", ","),
        "# x y z\n" + replace_all(rows, "\n", " 0.0\n"), replace_all(rows, "0.08", "8.0D-02"),
        "\xEF\xBB\xBF" + replace_all(rows, "\n", "\r")}) {
    EXPECT_EQ(read(table), foil) << table;
  }
  EXPECT_EQ(read("y x\n0 0\n0 2\n1 0\n"), (Outline{{0, 0, 0}, {2, 0, 0}, {0, 1, 0}}));
}

TEST(ProfileReader, KeepsAClosedTrailingEdgeSharp) {
  EXPECT_EQ(read("1 0\n0.5 0.1\n0 0\n0.5 -0.1\n1 0\n"),
            (Outline{{0, 0, 0}, {0.5, -0.1, 0}, {1, 0, 0}, {0.5, 0.1, 0}}));
}

TEST(ProfileReader, SaysWhereAFileIsDamaged) {
  EXPECT_SAYS(refusal_of(replace_all(rows, "0.08", "nan")), "foil.dat:2: expected a row of 2");
  EXPECT_SAYS(refusal_of(replace_all(rows, " -0.01", "")), "foil.dat:7: expected a row of 2");
  EXPECT_SAYS(refusal_of("FOIL\n4. 5.\n" + upper + lower), "foil.dat:2: this line counts 4 upper");
  EXPECT_SAYS(refusal_of("x y\nunknown 0.01\n" + rows), "foil.dat:2: expected a row of 2");
  EXPECT_SAYS(refusal_of("1 0\n0 0.1\n0 (0.1)\n1 0\n"), "foil.dat:3: cannot tell whether (0.1)");
  EXPECT_SAYS(refusal_of(upper), "foil.dat:4: the outline ends 1 along x from its start");
  EXPECT_SAYS(refusal_of(replace_all(rows, "0.08", "-0.08")), "the outline crosses itself");
  EXPECT_SAYS(refusal_of(rows + "999. 999.\n" + rows), "foil.dat:8: a second element");
  EXPECT_SAYS(refusal_of("0 0\n1 1\n2 2\n"), "has no area");
  EXPECT_SAYS(refusal_of("0 0 1\n1 1 5\n3 0 2\n"), "cannot tell which cells");
  EXPECT_SAYS(refusal_of(""), "no line holds the numbers x and y");
  EXPECT_SAYS(refusal_of(text_stl(box_model({{0, 0, 0}, {1, 1, 1}}))), "use shape = \"stl\"");
}

}  // namespace
}  // namespace tacet::test
