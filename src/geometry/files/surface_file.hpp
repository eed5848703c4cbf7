#pragma once

#include <filesystem>

#include "base/input_file.hpp"
#include "geometry/files/stl_reader.hpp"

namespace tacet {

/// The facets of an STL or OBJ file, gzipped or not. Throws InputError for anything else.
StlFile read_surface(InputFile& file);
StlFile read_surface(const std::filesystem::path& path);

/// While one lives, `read_surface` reads each path once on this thread, and so gives all who ask
/// the same facets. They may nest; the first to end frees the facets and ends the keeping.
class KeptSurfaces {
 public:
  KeptSurfaces();
  KeptSurfaces(const KeptSurfaces&) = delete;
  KeptSurfaces& operator=(const KeptSurfaces&) = delete;
  ~KeptSurfaces();
};

}  // namespace tacet
