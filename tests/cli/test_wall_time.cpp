#include "cli/wall_time.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"

namespace tacet {
namespace {

TEST(WallTime, TakesSecondsOrAClock) {
  EXPECT_EQ(parse_wall_time("90.5"), 90.5);
  EXPECT_EQ(parse_wall_time("1e-3"), 1e-3);
  EXPECT_EQ(parse_wall_time("48:08:09"), 48 * 3600 + 8 * 60 + 9);
  EXPECT_EQ(parse_wall_time("2-01:00:30"), 2 * 86400 + 3600 + 30);
}

TEST(WallTime, RefusesWhatIsAmbiguousOrNoTime) {
  for (const char* text : {"", "0", "-5", "nan", "10:00", "1h", "2-12", "0:60:00", "1::1",
                           "1:2:3:4", "-1:00:00", "00:00:00"}) {
    EXPECT_THROW(parse_wall_time(text), InputError) << text;
  }
}

}  // namespace
}  // namespace tacet
