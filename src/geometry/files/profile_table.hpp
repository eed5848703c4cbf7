#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/vec3.hpp"

namespace tacet {

inline constexpr std::size_t max_profile_points = 100'000;

struct ProfilePoint {
  Vec3 position{};  // z is 0
  int line = 0;
};

/// The rows of x and y between a file's titles and its closing notes, in the file's order.
/// Throws InputError if a row is damaged or the columns are ambiguous.
std::vector<ProfilePoint> read_profile_table(std::string_view text, const std::string& name);

}  // namespace tacet
