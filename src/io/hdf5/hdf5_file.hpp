#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "io/hdf5/hdf5_handle.hpp"
#include "parallel/communicator.hpp"

namespace tacet {

/// Sizes or indices along each axis of a dataset, the slowest first.
using Extents = std::vector<std::int64_t>;

/// One HDF5 file that all ranks share. Objects are named by their path, as "/VTKHDF/Points".
/// T is double, float, char, or a signed or unsigned integer of 8, 32 or 64 bits.
/// Errors are Hdf5Error, or std::runtime_error when they are shared among the ranks.
class Hdf5File {
 public:
  /// Collective. `create` replaces any file of that name; `open` is for reading.
  static Hdf5File create(const std::filesystem::path& path, const Communicator& ranks);
  static Hdf5File open(const std::filesystem::path& path, const Communicator& ranks);

  Hdf5File(Hdf5File&&) = default;
  ~Hdf5File();

  /// Collective. Throws on every rank if a write failed on any.
  void close();

  // Collective, with the same arguments on every rank. Missing parent groups are made.
  void create_group(const std::string& name);
  template <class T>
  void create_dataset(const std::string& name, const Extents& shape) {
    create_dataset(name, hdf5_type<T>(), shape);
  }
  /// Fixed-length ASCII with no trailing NUL.
  void set_text(const std::string& object, const std::string& name, const std::string& text);
  template <class T>
  void set_attribute(const std::string& object, const std::string& name, T value) {
    set_attribute(object, name, hdf5_type<T>(), {}, &value);
  }
  template <class T>
  void set_attribute(const std::string& object, const std::string& name,
                     const std::vector<T>& values) {
    set_attribute(object, name, hdf5_type<T>(), {length(values)}, values.data());
  }
  /// Makes a dataset of one axis from the root's `values`.
  template <class T>
  void write_whole(const std::string& name, const std::vector<T>& values) {
    create_dataset<T>(name, {ranks_.sum(ranks_.is_root() ? length(values) : 0)});
    if (ranks_.is_root()) write(name, {0}, {length(values)}, values.data());
  }

  /// Local: any rank writes any number of slabs. A failure is kept for `close`, so that the ranks
  /// stay in step. Values are converted to the dataset's type.
  template <class T>
  void write(const std::string& name, const Extents& start, const Extents& count, const T* values) {
    write(name, hdf5_type<T>(), start, count, values);
  }

  // Local, and they throw on this rank alone.
  Extents shape(const std::string& name) const;
  template <class T>
  std::vector<T> read(const std::string& name, const Extents& start, const Extents& count) const {
    std::vector<T> values(volume(count));
    read(name, hdf5_type<T>(), start, count, values.data());
    return values;
  }
  template <class T>
  std::vector<T> read_whole(const std::string& name) const {
    const Extents all = shape(name);
    return read<T>(name, Extents(all.size(), 0), all);
  }
  /// An attribute of one number.
  template <class T>
  T attribute(const std::string& object, const std::string& name) const {
    T value{};
    read_attribute(object, name, hdf5_type<T>(), &value);
    return value;
  }

 private:
  Hdf5File(std::filesystem::path path, const Communicator& ranks);

  template <class T>
  static std::int64_t length(const std::vector<T>& values) {
    return static_cast<std::int64_t>(values.size());
  }
  static std::int64_t volume(const Extents& shape);

  void reserve(std::int64_t bytes);
  Hdf5Handle checked(Hdf5Id id, const std::string& action) const;
  void check(Hdf5Id status, const std::string& action) const;
  Hdf5Handle open_dataset(const std::string& name) const;
  Hdf5Handle select(const Hdf5Handle& dataset, const Extents& start, const Extents& count) const;

  void create_dataset(const std::string& name, Hdf5Id type, const Extents& shape);
  void set_attribute(const std::string& object, const std::string& name, Hdf5Id type,
                     const Extents& shape, const void* values);
  void write(const std::string& name, Hdf5Id type, const Extents& start, const Extents& count,
             const void* values);
  void read(const std::string& name, Hdf5Id type, const Extents& start, const Extents& count,
            void* values) const;
  void read_attribute(const std::string& object, const std::string& name, Hdf5Id type,
                      void* value) const;

  std::filesystem::path path_;
  Communicator ranks_;
  Hdf5Handle file_;
  std::int64_t reserved_ = 0;  // bytes
  std::string write_failure_;
};

}  // namespace tacet
