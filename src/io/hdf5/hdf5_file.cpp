#include "io/hdf5/hdf5_file.hpp"

#include <hdf5.h>

#include <exception>
#include <utility>

#include "io/disk.hpp"
#include "parallel/on_root.hpp"

namespace tacet {
namespace {

// Bounds on HDF5's own records, for the file and for each group, dataset and attribute.
constexpr std::int64_t file_overhead = 16384;
constexpr std::int64_t object_overhead = 2048;

std::vector<hsize_t> sizes(const Extents& extents) { return {extents.begin(), extents.end()}; }

Hdf5Handle make_space(const Extents& shape) {
  if (shape.empty()) return Hdf5Handle(H5Screate(H5S_SCALAR));
  return Hdf5Handle(H5Screate_simple(static_cast<int>(shape.size()), sizes(shape).data(), nullptr));
}

Hdf5Handle file_access(const Communicator& ranks) {
  silence_hdf5();
  Hdf5Handle list(H5Pcreate(H5P_FILE_ACCESS));
  if (ranks.size() > 1) {
    H5Pset_fapl_mpio(list.id(), MPI_Comm_f2c(ranks.handle()), MPI_INFO_NULL);
    // The root, which has claimed the space, writes all of HDF5's own records.
    H5AC_cache_config_t cache{};
    cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
    H5Pget_mdc_config(list.id(), &cache);
    cache.metadata_write_strategy = H5AC_METADATA_WRITE_STRATEGY__PROCESS_0_ONLY;
    H5Pset_mdc_config(list.id(), &cache);
  }
  // The oldest format whose own records carry checksums.
  H5Pset_libver_bounds(list.id(), H5F_LIBVER_V18, H5F_LIBVER_V18);
  // No gaps between objects, so that no byte of a checkpoint escapes its checksums.
  H5Pset_meta_block_size(list.id(), 0);
  H5Pset_small_data_block_size(list.id(), 0);
  // Cluster file systems often have no locks.
  H5Pset_file_locking(list.id(), false, true);
  return list;
}

Hdf5Handle making_parents() {
  Hdf5Handle list(H5Pcreate(H5P_LINK_CREATE));
  H5Pset_create_intermediate_group(list.id(), 1);
  return list;
}

}  // namespace

Hdf5File::Hdf5File(std::filesystem::path path, const Communicator& ranks)
    : path_(std::move(path)), ranks_(ranks) {}

Hdf5File::~Hdf5File() {
  // Closing is collective, and an error may have come to this rank alone.
  if (ranks_.size() > 1 && std::uncaught_exceptions() > 0) file_.release();
}

Hdf5File Hdf5File::create(const std::filesystem::path& path, const Communicator& ranks) {
  Hdf5File result(path, ranks);
  // Tried first without HDF5, which cannot close a file that it failed to write.
  result.reserve(file_overhead);
  ranks.together([&] {
    const Hdf5Handle access = file_access(ranks);
    result.file_ =
        result.checked(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access.id()), "create");
  });
  result.reserve(0);
  return result;
}

Hdf5File Hdf5File::open(const std::filesystem::path& path, const Communicator& ranks) {
  Hdf5File result(path, ranks);
  ranks.together([&] {
    const Hdf5Handle access = file_access(ranks);
    result.file_ = result.checked(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access.id()), "open");
  });
  return result;
}

void Hdf5File::close() {
  // Agreed on first: HDF5 hangs if it fails to write on only some ranks while it closes.
  ranks_.together([&] {
    if (!write_failure_.empty()) throw Hdf5Error(write_failure_);
  });
  ranks_.together([&] {
    // HDF5 gives back the space that was claimed and not used only when it writes through MPI.
    hsize_t bytes = 0;
    const bool trim = reserved_ > 0 && ranks_.size() == 1;
    if (trim) {
      // Some metadata gets its place only when it is flushed.
      check(H5Fflush(file_.id(), H5F_SCOPE_GLOBAL), "finish");
      check(H5Fget_filesize(file_.id(), &bytes), "finish");
    }
    check(H5Fclose(file_.release()), "finish");
    if (trim) std::filesystem::resize_file(path_, bytes);
  });
}

/// Claims disk space before HDF5 needs it: a full disk met inside a collective call of HDF5 can
/// leave some ranks waiting for ever.
void Hdf5File::reserve(std::int64_t bytes) {
  on_root(ranks_, [&] { reserve_space(path_, reserved_ + bytes); });
  reserved_ += bytes;
}

std::int64_t Hdf5File::volume(const Extents& shape) {
  std::int64_t product = 1;
  for (const std::int64_t extent : shape) product *= extent;
  return product;
}

void Hdf5File::check(Hdf5Id status, const std::string& action) const {
  if (status < 0) throw Hdf5Error(path_.string() + ": cannot " + action + ": " + hdf5_failure());
}

Hdf5Handle Hdf5File::checked(Hdf5Id id, const std::string& action) const {
  check(id, action);
  return Hdf5Handle(id);
}

void Hdf5File::create_group(const std::string& name) {
  reserve(object_overhead);
  const Hdf5Handle links = making_parents();
  checked(H5Gcreate2(file_.id(), name.c_str(), links.id(), H5P_DEFAULT, H5P_DEFAULT),
          "create " + name);
}

void Hdf5File::create_dataset(const std::string& name, Hdf5Id type, const Extents& shape) {
  reserve(object_overhead + volume(shape) * static_cast<std::int64_t>(H5Tget_size(type)));
  const Hdf5Handle space = make_space(shape);
  const Hdf5Handle links = making_parents();
  const Hdf5Handle layout(H5Pcreate(H5P_DATASET_CREATE));
  H5Pset_fill_time(layout.id(), H5D_FILL_TIME_NEVER);
  H5Pset_alloc_time(layout.id(), H5D_ALLOC_TIME_EARLY);
  checked(
      H5Dcreate2(file_.id(), name.c_str(), type, space.id(), links.id(), layout.id(), H5P_DEFAULT),
      "create " + name);
}

void Hdf5File::set_text(const std::string& object, const std::string& name,
                        const std::string& text) {
  const Hdf5Handle type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type.id(), text.empty() ? 1 : text.size());
  H5Tset_strpad(type.id(), H5T_STR_NULLPAD);
  set_attribute(object, name, type.id(), {}, text.c_str());
}

void Hdf5File::set_attribute(const std::string& object, const std::string& name, Hdf5Id type,
                             const Extents& shape, const void* values) {
  reserve(object_overhead + volume(shape) * static_cast<std::int64_t>(H5Tget_size(type)));
  const Hdf5Handle space = make_space(shape);
  const Hdf5Handle owner =
      checked(H5Oopen(file_.id(), object.c_str(), H5P_DEFAULT), "open " + object);
  const Hdf5Handle attribute =
      checked(H5Acreate2(owner.id(), name.c_str(), type, space.id(), H5P_DEFAULT, H5P_DEFAULT),
              "create " + name);
  check(H5Awrite(attribute.id(), type, values), "write " + name);
}

void Hdf5File::read_attribute(const std::string& object, const std::string& name, Hdf5Id type,
                              void* value) const {
  const Hdf5Handle attribute =
      checked(H5Aopen_by_name(file_.id(), object.c_str(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT),
              "read " + name);
  const Hdf5Handle space(H5Aget_space(attribute.id()));
  if (H5Sget_simple_extent_npoints(space.id()) != 1) {
    throw Hdf5Error(path_.string() + ": " + name + " is not one number");
  }
  check(H5Aread(attribute.id(), type, value), "read " + name);
}

Hdf5Handle Hdf5File::open_dataset(const std::string& name) const {
  return checked(H5Dopen2(file_.id(), name.c_str(), H5P_DEFAULT), "open " + name);
}

Extents Hdf5File::shape(const std::string& name) const {
  const Hdf5Handle space(H5Dget_space(open_dataset(name).id()));
  std::vector<hsize_t> extents(H5Sget_simple_extent_ndims(space.id()));
  H5Sget_simple_extent_dims(space.id(), extents.data(), nullptr);
  return {extents.begin(), extents.end()};
}

Hdf5Handle Hdf5File::select(const Hdf5Handle& dataset, const Extents& start,
                            const Extents& count) const {
  Hdf5Handle space(H5Dget_space(dataset.id()));
  const auto axes = static_cast<std::size_t>(H5Sget_simple_extent_ndims(space.id()));
  if (start.size() != axes || count.size() != axes) {
    throw Hdf5Error(path_.string() + ": a dataset has an unexpected number of axes");
  }
  check(H5Sselect_hyperslab(space.id(), H5S_SELECT_SET, sizes(start).data(), nullptr,
                            sizes(count).data(), nullptr),
        "select a slab");
  return space;
}

void Hdf5File::write(const std::string& name, Hdf5Id type, const Extents& start,
                     const Extents& count, const void* values) {
  if (volume(count) == 0 || !write_failure_.empty()) return;
  try {
    const Hdf5Handle dataset = open_dataset(name);
    const Hdf5Handle slab = select(dataset, start, count);
    const Hdf5Handle memory = make_space(count);
    check(H5Dwrite(dataset.id(), type, memory.id(), slab.id(), H5P_DEFAULT, values),
          "write " + name);
  } catch (const Hdf5Error& error) {
    write_failure_ = error.what();
  }
}

void Hdf5File::read(const std::string& name, Hdf5Id type, const Extents& start,
                    const Extents& count, void* values) const {
  if (volume(count) == 0) return;
  const Hdf5Handle dataset = open_dataset(name);
  const Hdf5Handle slab = select(dataset, start, count);
  const Hdf5Handle memory = make_space(count);
  check(H5Dread(dataset.id(), type, memory.id(), slab.id(), H5P_DEFAULT, values), "read " + name);
}

}  // namespace tacet
