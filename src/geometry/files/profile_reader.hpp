#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "base/input_file.hpp"
#include "base/vec3.hpp"

namespace tacet {

inline constexpr std::uint64_t max_profile_bytes = std::uint64_t{16} << 20;

/// Corners at z = 0, anticlockwise. The last joins the first, and no two neighbours are equal.
using Outline = std::vector<Vec3>;

/// Reads the Selig or Lednicer layout or a table of x and y, gzipped or not. Throws InputError,
/// with the line, if the points make no single closed outline.
Outline read_profile(InputFile& file);
Outline read_profile(const std::filesystem::path& path);

}  // namespace tacet
