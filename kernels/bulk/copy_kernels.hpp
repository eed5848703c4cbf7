#pragma once

#include "kernels/device/array.hpp"
#include "kernels/lattice/node.hpp"

namespace tacet {

template <class Real>
struct PackNodes {
  Array<Slot> slots;
  const Real* level;
  Array<Moments<Real>> rows;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t n) const { rows(n) = load(level, slots(n)); }
};

template <class Real>
struct UnpackNodes {
  Array<Slot> slots;
  Array<std::int64_t> places;
  Array<Moments<Real>> rows;
  Real* level;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t n) const {
    store(level, slots(n), rows(places(n)));
  }
};

/// Copies the first `count` moments of some nodes to or from a list of doubles.
template <class Real>
struct CopyMoments {
  Array<Slot> slots;
  Array<double> values;
  int count;
  bool to_level;
  Real* level;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t n) const {
    for (int m = 0; m < count; ++m) {
      Real& stored = level[address(slots(n), m)];
      if (to_level) {
        stored = static_cast<Real>(values(n * count + m));
      } else {
        values(n * count + m) = stored;
      }
    }
  }
};

template <class Real>
struct ZeroRows {
  Real* level;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t row) const {
    for (int k = 0; k < row_values; ++k) level[row * row_values + k] = 0;
  }
};

}  // namespace tacet
