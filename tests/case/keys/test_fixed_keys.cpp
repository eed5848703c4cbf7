#include <map>

#include "case/keys/fixed_keys.hpp"
#include "case/sample_cases.hpp"

namespace tacet {
namespace {

std::map<std::string, std::string> fixed_with(const std::vector<std::string>& settings) {
  std::map<std::string, std::string> values;
  for (const FixedKey& key : fixed_keys(parse_case(full_case, "case.toml", settings))) {
    EXPECT_TRUE(values.emplace(key.name, key.value).second) << key.name;
  }
  return values;
}

TEST(FixedKeys, ShowAChangeUnderTheNameOfItsKey) {
  const std::map<std::string, std::string> names{
      {"body.rod.radius=0.060001", "body 'rod': radius"},
      {"body.rod.rotate.angle=0.01", "body 'rod': rotate"},
      {"body.rod.translate=[0, 0, 1e-6]", "body 'rod': translate"},
      {"refine.0.normal=[1, 1e-6, 0]", "refine.0.normal"},
      {"refine.1.distance=0.2401", "refine.1.distance"},
      {"boundary.xmax.pressure=1", "boundary.xmax.pressure"},
      {"probes.ring.ring.radius=1.1", "probe set 'ring': points"},
      {"farfield.far.box.max.0=0.9", "far field 'far': box"}};
  for (const auto& [setting, name] : names) {
    auto before = fixed_with({});
    const auto after = fixed_with({setting});
    EXPECT_NE(before.at(name), after.at(name)) << setting;
    before[name] = after.at(name);
    EXPECT_EQ(before, after) << setting;
  }
}

TEST(FixedKeys, LeaveOutWhatARestartMayChange) {
  EXPECT_EQ(fixed_with({}), fixed_with({"time.steps=7", "output.every=1", "checkpoint.every=2",
                                        "constants.unused=1", "body.rod.rotate.angle=0"}));
}

}  // namespace
}  // namespace tacet
