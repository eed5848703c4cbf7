#pragma once

#include <cstdint>

namespace tacet {

/// The steps at which something recurs: the first at or after each multiple of an interval, and
/// the last of the run. They do not depend on where the run was restarted.
class Schedule {
 public:
  /// An `interval` of 0 leaves only the last step.
  Schedule(double interval, double time_step, std::int64_t last_step);

  std::int64_t next_after(std::int64_t step) const;
  bool includes(std::int64_t step) const { return next_after(step - 1) == step; }

 private:
  double period_;  // in steps
  std::int64_t last_step_;
};

/// How many steps to take before the ranks next wait for the device and for each other: as many
/// as the observers hold, but few enough that a request to stop is seen within a moment.
int next_batch(int last_batch, double seconds_per_step);

}  // namespace tacet
