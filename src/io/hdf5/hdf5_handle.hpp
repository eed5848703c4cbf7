#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace tacet {

/// HDF5's hid_t, so that headers need no hdf5.h.
using Hdf5Id = std::int64_t;

class Hdf5Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Owns an HDF5 identifier of any kind.
class Hdf5Handle {
 public:
  explicit Hdf5Handle(Hdf5Id id = -1) : id_(id) {}
  Hdf5Handle(Hdf5Handle&& other) noexcept : id_(other.release()) {}
  Hdf5Handle& operator=(Hdf5Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Hdf5Handle();

  Hdf5Id id() const { return id_; }
  Hdf5Id release() { return std::exchange(id_, -1); }

 private:
  Hdf5Id id_;
};

/// HDF5's name for the type T.
template <class T>
Hdf5Id hdf5_type();

/// Keeps HDF5 from printing its errors.
void silence_hdf5();

/// The innermost cause of the HDF5 call that has just failed.
std::string hdf5_failure();

}  // namespace tacet
