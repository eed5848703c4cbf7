#pragma once

#include <string>

#include "kernels/device/array.hpp"

// Released names, which Array has replaced.
namespace tacet {

using ByteView = Kokkos::View<char*, Exec::memory_space>;

inline void zero_bytes(const ByteView& bytes) { zero_on_device(bytes.data(), bytes.size()); }

inline ByteView allocate_bytes(const std::string& label, std::size_t size, bool zeroed) {
  ByteView bytes(Kokkos::view_alloc(Kokkos::WithoutInitializing, label), size);
  if (zeroed) zero_bytes(bytes);
  return bytes;
}

}  // namespace tacet
