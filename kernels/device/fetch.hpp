#pragma once

#include <cstddef>

#include "kernels/device/function.hpp"

namespace tacet {

/// Asks a CPU's cache for memory that will soon be needed. It may lie beyond any array.
TACET_FUNCTION void fetch_bytes([[maybe_unused]] const void* first,
                                [[maybe_unused]] std::size_t count) {
#if !defined(__CUDACC__) && !defined(__HIPCC__)
  constexpr std::size_t cache_line = 64;
  TACET_UNROLL
  for (std::size_t at = 0; at < count; at += cache_line) {
    __builtin_prefetch(static_cast<const char*>(first) + at);
  }
#endif
}

}  // namespace tacet
