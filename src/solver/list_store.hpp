#pragma once

#include <vector>

#include "kernels/device/array.hpp"
#include "kernels/lists/launch.hpp"
#include "solver/plan/packing.hpp"

namespace tacet {

/// Owns the device memory of some lists.
template <class Real>
class ListStore {
 public:
  /// Good while this stays in place.
  Packing<Real> packing(LoopShape shape) {
    return {batch_width<Real>(shape), [this](const char* label, const std::vector<Real>& words) {
              return arrays_.emplace_back(upload(label, words)).data();
            }};
  }

 private:
  std::vector<Array<Real>> arrays_;
};

}  // namespace tacet
