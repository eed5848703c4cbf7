#pragma once

#include <Kokkos_Core.hpp>
#include <cstdint>
#include <string>
#include <vector>

#include "kernels/bulk/storage.hpp"

// Marks a host function that only prefetches. Unless it is inlined, GCC drops it as having no
// effect.
#define TACET_FETCH __attribute__((always_inline)) inline

namespace tacet {

/// All kernels go to the default instance of this space, and so run in order.
using Exec = Kokkos::DefaultExecutionSpace;

using ByteView = Kokkos::View<char*, Exec::memory_space>;

ByteView allocate_bytes(const std::string& label, std::size_t size, bool zeroed);
/// These wait for the device.
void zero_bytes(const ByteView& bytes);
void copy_to_device(void* device, const void* host, std::size_t bytes);
void copy_to_host(void* host, const void* device, std::size_t bytes);

/// A View of trivially copyable items. All share one View type underneath, since each further
/// type adds over a second to every file that copies it.
template <class T>
class Array {
 public:
  Array() = default;
  Array(const std::string& label, std::size_t size, bool zeroed = true)
      : bytes_(allocate_bytes(label, size * sizeof(T), zeroed)) {}

  KOKKOS_FORCEINLINE_FUNCTION T* data() const { return reinterpret_cast<T*>(bytes_.data()); }
  KOKKOS_FORCEINLINE_FUNCTION T& operator()(std::int64_t index) const { return data()[index]; }
  KOKKOS_FORCEINLINE_FUNCTION std::size_t size() const { return bytes_.extent(0) / sizeof(T); }
  void clear() const { zero_bytes(bytes_); }

 private:
  ByteView bytes_;
};

template <class T>
Array<T> uninitialized(const std::string& label, std::size_t size) {
  return Array<T>(label, size, false);
}

template <class T>
Array<T> upload(const std::string& label, const std::vector<T>& values) {
  Array<T> array = uninitialized<T>(label, values.size());
  copy_to_device(array.data(), values.data(), values.size() * sizeof(T));
  return array;
}

template <class T>
std::vector<T> download(const Array<T>& array) {
  std::vector<T> values(array.size());
  copy_to_host(values.data(), array.data(), values.size() * sizeof(T));
  return values;
}

/// Calls `kernel(i)` on the device for 0 <= i < count, without waiting. Launches nothing for 0.
template <class Kernel>
void for_each(const char* label, std::size_t count, const Kernel& kernel) {
  if (count == 0) return;
  // Small groups of threads leave each the registers that the longer list kernels need.
  using Policy =
      Kokkos::RangePolicy<Exec, Kokkos::IndexType<std::int64_t>, Kokkos::LaunchBounds<256, 1>>;
  Kokkos::parallel_for(label, Policy(Exec(), 0, static_cast<std::int64_t>(count)), kernel);
}

template <class Kernel>
struct FetchingAhead {
  static constexpr int distance = 4;
  Kernel kernel;
  std::int64_t count;

  __attribute__((flatten)) void operator()(std::int64_t index) const {
    if (index + distance < count) kernel.fetch(index + distance);
    kernel(index);
  }
};

/// The same for a kernel whose items lie scattered over a level. A CPU cannot foresee those, so it
/// calls `kernel.fetch(i)` a few items early.
template <class Kernel>
void for_each_scattered(const char* label, std::size_t count, const Kernel& kernel) {
#if TACET_HOST_BACKEND
  for_each(label, count, FetchingAhead<Kernel>{kernel, static_cast<std::int64_t>(count)});
#else
  for_each(label, count, kernel);
#endif
}

/// Asks a CPU's cache for all of an item.
template <class T>
TACET_FETCH void fetch_item(const T& item) {
  const auto* bytes = reinterpret_cast<const char*>(&item);
  for (std::size_t at = 0; at < sizeof(T); at += 64) __builtin_prefetch(bytes + at);
}

/// Asks a CPU's cache for the item of a list that lies a few after `index`.
template <class T>
TACET_FETCH void fetch_onward(const Array<T>& list, std::size_t index) {
  constexpr std::size_t ahead = 512 / sizeof(T) + 1;
  if (index + ahead < list.size()) fetch_item(list(static_cast<std::int64_t>(index + ahead)));
}

/// Asks a CPU's cache for the moments of a node from `first` up to `end`.
template <class Real>
TACET_FETCH void fetch_node(const Real* level, Slot slot, int first = 0, int end = moment_count) {
  for (int m = first; m < end; ++m) __builtin_prefetch(level + address(slot, m));
}

}  // namespace tacet
