#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace tacet {

inline constexpr std::size_t max_face_corners = 10'000;

struct ScreenedObj {
  std::string text;             // only vertices and faces, one a line, plainly spelt
  std::vector<int> face_lines;  // where each face stands in the file
};

/// tinyobjloader reads what it does not understand as 0, or passes over it. This throws InputError
/// with the line for all of that, and for more than the limit of facets.
ScreenedObj screen_obj(std::string_view text, const std::string& name);

}  // namespace tacet
