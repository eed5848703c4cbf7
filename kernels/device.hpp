#pragma once

#include <Kokkos_Core.hpp>
#include <cstdint>
#include <string>
#include <vector>

namespace tacet {

/// All kernels go to the default instance of this space, and so run in order.
using Exec = Kokkos::DefaultExecutionSpace;

template <class T>
using Array = Kokkos::View<T*, Exec::memory_space>;

template <class T>
using HostSpan = Kokkos::View<T*, Kokkos::HostSpace, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;

template <class T>
Array<T> uninitialized(const std::string& label, std::size_t size) {
  return Array<T>(Kokkos::view_alloc(Kokkos::WithoutInitializing, label), size);
}

template <class T>
Array<T> upload(const std::string& label, const std::vector<T>& values) {
  Array<T> array = uninitialized<T>(label, values.size());
  Kokkos::deep_copy(array, HostSpan<const T>(values.data(), values.size()));
  return array;
}

template <class T>
std::vector<T> download(const Array<T>& array) {
  std::vector<T> values(array.size());
  Kokkos::deep_copy(HostSpan<T>(values.data(), values.size()), array);
  return values;
}

/// Calls `kernel(i)` on the device for 0 <= i < count, without waiting. Launches nothing for 0.
template <class Kernel>
void for_each(const char* label, std::size_t count, const Kernel& kernel) {
  if (count == 0) return;
  using Policy = Kokkos::RangePolicy<Exec, Kokkos::IndexType<std::int64_t>>;
  Kokkos::parallel_for(label, Policy(Exec(), 0, static_cast<std::int64_t>(count)), kernel);
}

}  // namespace tacet
