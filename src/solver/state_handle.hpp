#pragma once

#include "kernels/bulk/storage.hpp"
#include "kernels/device/function.hpp"

namespace tacet {

/// Lets an observer's kernel read a level in either precision. It points to device memory, and is
/// good until the next step.
struct StateHandle {
  const void* data = nullptr;
  bool single = false;

  /// Moment 0 is the stored density, 1 to 3 the stored velocity: see Units.
  TACET_FUNCTION double operator()(Slot slot, int moment) const {
    return single ? static_cast<const float*>(data)[address(slot, moment)]
                  : static_cast<const double*>(data)[address(slot, moment)];
  }
};

}  // namespace tacet
