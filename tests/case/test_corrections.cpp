#include "case/corrections.hpp"
#include "case/sample_cases.hpp"

namespace tacet {
namespace {

Case on_periodic_ground(const std::vector<std::string>& settings) {
  return parse_case(minimal_case + R"([boundary.ymin]
kind = "wall"
[sponge]
thickness = 0.2
[[body]]
name = "rod"
shape = "sphere"
center = [0.9, 0]
radius = 0.2
)",
                    "case.toml", settings);
}

TEST(Corrections, ThatARunLacksAreUndoneWithAWarningAndStayUndone) {
  const Case today = on_periodic_ground({"domain.periodic=[x]"});
  const Case first = with_only_corrections(today, {});
  EXPECT_TRUE(first.sponge.faces[2]);
  EXPECT_FALSE(first.domain.wraps_shapes);
  EXPECT_EQ(first.warnings.size(), 2);
  const Case second = with_only_corrections(today, corrections_in_force(first));
  EXPECT_EQ(format_case(second), format_case(first));
  EXPECT_FALSE(second.domain.wraps_shapes);
}

TEST(Corrections, ThatARunHadStay) {
  const Case today = on_periodic_ground({"domain.periodic=[x]"});
  const Case continued = with_only_corrections(today, corrections_in_force(today));
  EXPECT_FALSE(continued.sponge.faces[2]);
  EXPECT_TRUE(continued.domain.wraps_shapes);
  EXPECT_TRUE(continued.warnings.empty());
}

TEST(Corrections, ThatChangeNothingGiveNoWarning) {
  const Case today =
      on_periodic_ground({"domain.periodic=[x]", "sponge.faces=[ymax]", "body.rod.center=[0, 0]"});
  const Case continued = with_only_corrections(today, {});
  EXPECT_EQ(format_case(continued), format_case(today));
  EXPECT_TRUE(continued.warnings.empty());
}

}  // namespace
}  // namespace tacet
