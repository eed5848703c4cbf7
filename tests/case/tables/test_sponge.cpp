#include "case/keys/value_text.hpp"
#include "case/sample_cases.hpp"

namespace tacet {
namespace {

Case with_sponge(const std::vector<std::string>& settings) {
  return parse_case(minimal_case + "[sponge]\nthickness = 0.2", "case.toml", settings);
}

TEST(SpongeTable, KeepsOffWallAndSlipFacesUnlessTheyAreListed) {
  std::vector<std::string> settings{"boundary.ymin.kind=wall", "boundary.ymax.kind=slip"};
  EXPECT_EQ(fingerprint_text(with_sponge({}).sponge.faces), "xmin xmax ymin ymax");
  EXPECT_EQ(fingerprint_text(with_sponge(settings).sponge.faces), "xmin xmax");
  settings.emplace_back("sponge.faces=[ymin]");
  EXPECT_EQ(fingerprint_text(with_sponge(settings).sponge.faces), "ymin");
}

TEST(SpongeTable, WarnsIfThatLeavesNoFace) {
  std::vector<std::string> settings;
  for (const std::string& face : face_names(2))
    settings.push_back("boundary." + face + ".kind=wall");
  const Case closed = with_sponge(settings);
  ASSERT_EQ(closed.warnings.size(), 1);
  EXPECT_NE(closed.warnings[0].find("sponge damps nothing"), std::string::npos);
}

}  // namespace
}  // namespace tacet
