#include "geometry/files/surface_file.hpp"

#include <map>
#include <optional>

#include "base/error.hpp"
#include "geometry/files/file_format.hpp"
#include "geometry/files/obj_reader.hpp"

namespace tacet {
namespace {

thread_local std::optional<std::map<std::filesystem::path, StlFile>> kept;

}  // namespace

KeptSurfaces::KeptSurfaces() {
  if (!kept) kept.emplace();
}

KeptSurfaces::~KeptSurfaces() { kept.reset(); }

StlFile read_surface(InputFile& file) {
  const GeometryFormat format = geometry_format(file);
  if (format == GeometryFormat::profile) {
    throw InputError({file.name()},
                     "is a table of numbers, not STL or OBJ; for the coordinates of an airfoil or "
                     "another outline, use shape = \"profile\"");
  }
  if (format == GeometryFormat::obj) return read_obj(file);
  return read_stl(file.rewound(), file.size(), file.name());
}

StlFile read_surface(const std::filesystem::path& path) {
  if (kept && kept->count(path) > 0) return kept->at(path);
  InputFile file(path, max_stl_bytes);
  StlFile surface = read_surface(file);
  if (kept) kept->emplace(path, surface);
  return surface;
}

}  // namespace tacet
