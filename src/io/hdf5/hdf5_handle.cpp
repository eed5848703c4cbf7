#include "io/hdf5/hdf5_handle.hpp"

#include <hdf5.h>

#include <type_traits>

namespace tacet {

static_assert(std::is_same_v<Hdf5Id, hid_t>, "Tacet needs HDF5 1.10 or later");

Hdf5Handle::~Hdf5Handle() {
  if (id_ >= 0) H5Idec_ref(id_);
}

template <class T>
Hdf5Id hdf5_type() {
  if constexpr (std::is_floating_point_v<T>) {
    return sizeof(T) == 8 ? H5T_NATIVE_DOUBLE : H5T_NATIVE_FLOAT;
  } else if constexpr (std::is_signed_v<T> || std::is_same_v<T, char>) {
    return sizeof(T) == 8 ? H5T_NATIVE_INT64 : sizeof(T) == 4 ? H5T_NATIVE_INT32 : H5T_NATIVE_INT8;
  } else {
    return sizeof(T) == 8   ? H5T_NATIVE_UINT64
           : sizeof(T) == 4 ? H5T_NATIVE_UINT32
                            : H5T_NATIVE_UINT8;
  }
}

template Hdf5Id hdf5_type<double>();
template Hdf5Id hdf5_type<float>();
template Hdf5Id hdf5_type<char>();
template Hdf5Id hdf5_type<std::int8_t>();
template Hdf5Id hdf5_type<std::int32_t>();
template Hdf5Id hdf5_type<std::int64_t>();
template Hdf5Id hdf5_type<std::uint8_t>();
template Hdf5Id hdf5_type<std::uint32_t>();
template Hdf5Id hdf5_type<std::uint64_t>();

void silence_hdf5() {
  // Its exit handler crashes on a file that could not be closed.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

std::string hdf5_failure() {
  std::string cause = "HDF5 gives no cause";
  const auto keep_first = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_first, &cause);

  // A failed system call comes with a line of addresses and flags around its message.
  const std::string marker = "error message = '";
  if (const auto found = cause.find(marker); found != std::string::npos) {
    const auto first = found + marker.size();
    return cause.substr(first, cause.find('\'', first) - first);
  }
  return cause;
}

}  // namespace tacet
