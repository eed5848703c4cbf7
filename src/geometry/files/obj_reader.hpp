#pragma once

#include <cstdint>

#include "base/input_file.hpp"
#include "geometry/files/stl_reader.hpp"

namespace tacet {

inline constexpr std::uint64_t max_obj_bytes = 2'000'000'000;

/// The faces of all groups of a Wavefront OBJ file, cut into triangles. Opens no other file.
/// Throws InputError, with the line, if it is damaged.
StlFile read_obj(InputFile& file);

}  // namespace tacet
