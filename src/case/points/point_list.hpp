#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/vec3.hpp"

namespace tacet {

struct ListedPoint {
  Vec3 position{};  // in metres
  Origin origin;
};

/// Reads the decoded text of a CSV file of points, named `file` in messages. Throws InputError for
/// anything that could be read in two ways.
std::vector<ListedPoint> parse_point_list(std::string_view text, const std::string& file,
                                          int dimension);
std::vector<ListedPoint> parse_point_list(std::string_view text, const std::string& file,
                                          int dimension, std::vector<std::string>& warnings);

}  // namespace tacet
