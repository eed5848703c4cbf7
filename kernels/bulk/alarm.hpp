#pragma once

#include "kernels/bulk/sweep.hpp"
#include "kernels/device/launch.hpp"

namespace tacet {

/// Only the first call counts, and kernels run in order, so the earliest step is kept.
template <class Real>
KOKKOS_INLINE_FUNCTION void raise_alarm(const Sweep<Real>& sweep, Slot slot) {
  const auto mark = static_cast<unsigned long long>(slot);
  if (Kokkos::atomic_compare_exchange(&sweep.alarm->slot, 0ULL, mark) == 0) {
    sweep.alarm->step = sweep.step;
  }
}

}  // namespace tacet
