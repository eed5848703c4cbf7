#pragma once

#include <cstdint>
#include <filesystem>
#include <istream>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/facets/triangle.hpp"

namespace tacet {

inline constexpr std::uint64_t max_stl_facets = 20'000'000;
inline constexpr std::uint64_t max_stl_bytes = 6'000'000'000;

/// The facets as the file lists them. Its normals are too often wrong to be worth reading.
struct StlFile {
  std::vector<Triangle> triangles;
  bool is_text = false;
};

/// Whether a file of `bytes` bytes that begins with `start` holds as many binary facets as it says.
bool is_whole_binary_stl(std::string_view start, std::uint64_t bytes);

/// Reads binary or ASCII STL. Throws InputError, with `name` as the place, if it is damaged.
StlFile read_stl(std::istream& stream, std::uint64_t bytes, const std::string& name);
StlFile read_stl(const std::filesystem::path& path);

}  // namespace tacet
