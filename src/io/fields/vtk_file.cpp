#include "io/fields/vtk_file.hpp"

#include <limits>
#include <utility>

#include "io/disk.hpp"
#include "parallel/on_root.hpp"

namespace tacet {
namespace {

constexpr std::uint8_t cell_types[4] = {1, 3, 9, 12};  // vertex, line, quadrilateral, hexahedron

std::string path_of(VtkFile::Place place, const std::string& name) {
  return (place == VtkFile::Place::points ? "/VTKHDF/PointData/" : "/VTKHDF/CellData/") + name;
}

/// VTK wants no second axis on a scalar.
Extents extents(const VtkArray& array, std::int64_t first, std::int64_t second) {
  return array.components == 1 ? Extents{first} : Extents{first, second};
}

template <class T>
std::int64_t length(const std::vector<T>& values) {
  return static_cast<std::int64_t>(values.size());
}

Hdf5File create_draft(const std::filesystem::path& path, const Communicator& ranks) {
  if (path.has_parent_path()) on_root(ranks, [&] { make_folder(path.parent_path()); });
  return Hdf5File::create(draft_of(path), ranks);
}

}  // namespace

VtkFile::VtkFile(std::filesystem::path path, const Communicator& ranks, int axes,
                 std::int64_t points, std::int64_t cells)
    : path_(std::move(path)),
      ranks_(ranks),
      file_(create_draft(path_, ranks)),
      axes_(axes),
      points_(points),
      cells_(cells) {
  const std::int64_t corners = cells << axes;
  file_.create_group("/VTKHDF");
  file_.set_attribute("/VTKHDF", "Version", std::vector<std::int64_t>{1, 0});
  file_.set_text("/VTKHDF", "Type", "UnstructuredGrid");
  file_.write_whole("/VTKHDF/NumberOfPoints", Extents{points});
  file_.write_whole("/VTKHDF/NumberOfCells", Extents{cells});
  file_.write_whole("/VTKHDF/NumberOfConnectivityIds", Extents{corners});
  file_.create_dataset<double>("/VTKHDF/Points", {points, 3});
  file_.create_dataset<std::uint8_t>("/VTKHDF/Types", {cells});
  for (const auto& [name, size] :
       {std::pair{"/VTKHDF/Connectivity", corners}, std::pair{"/VTKHDF/Offsets", cells + 1}}) {
    if (corners <= std::numeric_limits<std::int32_t>::max()) {
      file_.create_dataset<std::int32_t>(name, {size});
    } else {
      file_.create_dataset<std::int64_t>(name, {size});
    }
  }
  if (ranks_.is_root()) file_.write("/VTKHDF/Offsets", {cells}, {1}, &corners);
}

VtkFile::~VtkFile() {
  std::error_code ignored;
  if (ranks_.is_root()) std::filesystem::remove(draft_of(path_), ignored);
}

void VtkFile::add_arrays(Place place, const std::vector<VtkArray>& arrays, Precision precision) {
  for (const VtkArray& array : arrays) {
    const Extents shape =
        extents(array, place == Place::points ? points_ : cells_, array.components);
    if (precision == Precision::single_precision) {
      file_.create_dataset<float>(path_of(place, array.name), shape);
    } else {
      file_.create_dataset<double>(path_of(place, array.name), shape);
    }
  }
}

void VtkFile::add_levels() {
  // Not 8 bits, which ParaView would take for colours.
  file_.create_dataset<std::int32_t>(path_of(Place::cells, "level"), {cells_});
}

void VtkFile::set_number(const std::string& name, double value) {
  file_.write_whole("/VTKHDF/FieldData/" + name, std::vector<double>{value});
}

void VtkFile::publish() {
  file_.close();
  on_root(ranks_, [&] { publish_draft(path_); });
}

void VtkFile::write_points(std::int64_t first, const std::vector<Vec3>& positions) {
  if (positions.empty()) return;
  file_.write("/VTKHDF/Points", {first, 0}, {length(positions), 3}, positions.front().data());
}

void VtkFile::write_cells(std::int64_t first, const std::vector<std::int64_t>& corners) {
  const std::int64_t count = length(corners) >> axes_;
  file_.write("/VTKHDF/Connectivity", {first << axes_}, {length(corners)}, corners.data());
  std::vector<std::int64_t> offsets(count);
  for (std::int64_t i = 0; i < count; ++i) offsets[i] = (first + i) << axes_;
  file_.write("/VTKHDF/Offsets", {first}, {count}, offsets.data());
  const std::vector<std::uint8_t> types(count, cell_types[axes_]);
  file_.write("/VTKHDF/Types", {first}, {count}, types.data());
}

void VtkFile::write_array(Place place, const VtkArray& array, std::int64_t first,
                          const std::vector<double>& values) {
  file_.write(path_of(place, array.name), extents(array, first, 0),
              extents(array, length(values) / array.components, array.components), values.data());
}

void VtkFile::write_levels(std::int64_t first, std::int64_t count, int level) {
  const std::vector<std::int32_t> levels(count, level);
  file_.write(path_of(Place::cells, "level"), {first}, {count}, levels.data());
}

}  // namespace tacet
