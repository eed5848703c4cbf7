#include "geometry/files/surface_file.hpp"

#include "base/error.hpp"
#include "geometry/files/file_format.hpp"
#include "geometry/files/obj_reader.hpp"

namespace tacet {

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
  InputFile file(path, max_stl_bytes);
  return read_surface(file);
}

}  // namespace tacet
