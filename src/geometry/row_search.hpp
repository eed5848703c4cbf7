#pragma once

#include <cstdint>

#include "geometry/shape.hpp"

namespace tacet {

/// The index nearest to `limit`, from `start` on, at which `holds` is still true.
template <class Predicate>
int last_true(int start, int limit, const Predicate& holds) {
  if (holds(limit)) return limit;
  for (;;) {
    const int middle = static_cast<int>(start + (std::int64_t{limit} - start) / 2);
    if (middle == start) return start;
    (holds(middle) ? start : limit) = middle;
  }
}

/// The run of indices in `limits` where `holds`, given one of them.
template <class Predicate>
IndexRange run_around(int seed, const IndexRange& limits, const Predicate& holds) {
  return {last_true(seed, limits.begin, holds), last_true(seed, limits.end - 1, holds) + 1};
}

}  // namespace tacet
