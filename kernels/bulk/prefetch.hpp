#pragma once

#include <cstddef>

#include "kernels/bulk/storage.hpp"
#include "kernels/device/array.hpp"

// Marks a host function that only prefetches. Unless it is inlined, GCC drops it as having no
// effect.
#define TACET_FETCH __attribute__((always_inline)) inline

namespace tacet {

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
