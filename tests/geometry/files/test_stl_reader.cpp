#include "geometry/files/stl_reader.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <fstream>
#include <sstream>

#include "geometry/box_math.hpp"
#include "support/models.hpp"

namespace tacet::test {
namespace {

Model cube() { return box_model({{-0.25, 0, 0.5}, {1, 2, 3}}); }

Model read(const std::string& bytes) {
  std::istringstream stream(bytes);
  return read_stl(stream, bytes.size(), "part.stl").triangles;
}

std::string refusal_of(const std::string& bytes) {
  return refusal([&] { shape_of_file(bytes); });
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

TEST(StlReader, ReadsBinaryWhateverItsHeader) {
  EXPECT_EQ(read(binary_stl(cube())), cube());
  EXPECT_EQ(read(binary_stl(cube(), "solid part\n facet normal 0 0 1\n")), cube());
  EXPECT_EQ(read(binary_stl(cube()) + "\r\n"), cube());
}

TEST(StlReader, ReadsTextAsProgramsSaveIt) {
  const std::string text = text_stl(cube());
  std::string upper = text;
  std::transform(text.begin(), text.end(), upper.begin(), [](char c) { return std::toupper(c); });
  std::string utf16 = "\xFF\xFE";
  for (const char c : text) utf16 += {c, '\0'};
  for (const std::string& variant :
       {text, upper, utf16, "\xEF\xBB\xBF" + text, "\n\n  " + text + "\x1A",
        replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"), replaced(text, "\n", " "),
        replaced(text, " ", "\t"), replaced(text, ".", ","), replaced(text, "e+", "D+"),
        replaced(text, " 1.", " +1."), replaced(text, "normal 0 0 0", "normal -1.#IND nan 0"),
        replaced(text, "end", "end "), text_stl(cube(), ""),
        text_stl(cube(), "my solid facet vertex Geh\xE4use")}) {
    EXPECT_EQ(read(variant), cube()) << variant.substr(0, 120);
  }
  EXPECT_EQ(read(text + upper), cube() + cube());
}

TEST(StlReader, RefusesEveryTruncation) {
  const std::string text = text_stl(cube(), "");
  for (const std::string& whole : {binary_stl(cube(), "solid"), text.substr(0, text.size() - 2)}) {
    for (std::size_t size = 1; size < whole.size(); ++size) {
      EXPECT_SAYS(refusal_of(whole.substr(0, size)), "truncated") << size;
    }
  }
}

TEST(StlReader, RefusesAFalseFacetCount) {
  for (const char count : {0, 11, 13}) {
    std::string bytes = binary_stl(cube(), "solid");
    bytes[80] = count;
    EXPECT_SAYS(refusal_of(bytes),
                "counts " + std::to_string(count) + " facets but the file holds 12");
  }
  EXPECT_SAYS(refusal_of(binary_stl(cube()).replace(80, 4, 4, '\xFF')), "counts 4294967295 facets");
}

TEST(StlReader, SaysWhereAFileIsDamaged) {
  Model model = cube();
  model[1][0][2] = std::nan("");
  EXPECT_SAYS(refusal_of(binary_stl(model)), "part.stl: facet 2 has a NaN");
  EXPECT_SAYS(refusal_of(replaced(text_stl(model), "\n", "\r\n")),
              "part.stl:11: expected a finite");
  EXPECT_SAYS(refusal_of(replaced(text_stl(cube()), "endloop", "vertex 0 0 0")),
              "part.stl:7: expected \"endloop\"");
  EXPECT_SAYS(refusal_of("ISO-10303-21;\nHEADER;\n"), "part.stl:1: expected \"solid\"");
  EXPECT_SAYS(refusal_of(""), "empty");
  EXPECT_SAYS(refusal_of(text_stl({})), "no facets");
  EXPECT_SAYS(refusal_of(binary_stl(box_model(grown({}, 1e30)))), "beyond the limit");
}

TEST(StlReader, RefusesOversizedFilesFromTheirHeader) {
  const std::string start = binary_stl(cube()).replace(80, 4, std::string("\0\0\0\2", 4));
  for (const std::uint64_t bytes : {84 + 50 * (std::uint64_t{2} << 24), max_stl_bytes + 1}) {
    std::istringstream stream(start);
    EXPECT_SAYS(refusal([&] { read_stl(stream, bytes, "part.stl"); }), "above the limit");
  }
}

TEST(StlReader, LoadsTheFileThatACaseNames) {
  ShapeSpec spec;
  spec.kind = ShapeKind::stl;
  spec.origin = {"case.toml", 7};
  spec.file = testing::TempDir() + "tacet_stl_reader_test.stl";
  std::ofstream(spec.file, std::ios::binary) << binary_stl(cube());
  EXPECT_TRUE(make_shape(spec, 3)->contains({0, 1, 1}));
  std::filesystem::remove(spec.file);
  EXPECT_SAYS(refusal([&] { make_shape(spec, 3); }),
              "case.toml:7: " + spec.file.string() + ": cannot read");
}

}  // namespace
}  // namespace tacet::test
