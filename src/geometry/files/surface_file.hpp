#pragma once

#include <filesystem>

#include "base/input_file.hpp"
#include "geometry/files/stl_reader.hpp"

namespace tacet {

/// The facets of an STL or OBJ file, gzipped or not. Throws InputError for anything else.
StlFile read_surface(InputFile& file);
StlFile read_surface(const std::filesystem::path& path);

}  // namespace tacet
