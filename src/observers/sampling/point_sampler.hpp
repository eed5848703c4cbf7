#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "observers/stencils/stencil_table.hpp"

namespace tacet {

/// Sums stencils over the stored density and velocity, and keeps a batch of samples on the device.
class PointSampler {
 public:
  /// Collective. `most_samples` may be taken between two drains.
  PointSampler(const Solver& solver, std::size_t stencil_count, std::size_t most_samples,
               const std::function<Stencil(std::size_t)>& stencil_of);

  /// Launches a kernel, and does not wait.
  void sample(const Solver& solver);
  /// Collective. The samples since the last drain, by time, stencil and moment.
  std::vector<double> drain();

 private:
  struct Device;

  Communicator ranks_;
  std::size_t stencil_count_;
  std::size_t most_samples_;
  std::size_t samples_ = 0;
  std::shared_ptr<Device> device_;
};

}  // namespace tacet
