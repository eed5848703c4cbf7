#include "run/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "solver/observer.hpp"

namespace tacet {

Schedule::Schedule(double interval, double time_step, std::int64_t last_step)
    : period_(interval > 0 ? std::max(interval / time_step, 1.0) : 0), last_step_(last_step) {}

std::int64_t Schedule::next_after(std::int64_t step) const {
  if (period_ == 0) return last_step_;
  // A multiple that rounding puts just beyond a step still falls on that step.
  constexpr double slack = 1e-6;
  const auto now = static_cast<double>(step);
  const double multiple = std::floor((now + slack) / period_) + 1;
  const double next = std::max(std::ceil(multiple * period_ - slack), now + 1);
  return static_cast<std::int64_t>(std::min(next, static_cast<double>(last_step_)));
}

int next_batch(int last_batch, double seconds_per_step) {
  constexpr double moment = 0.1;  // seconds; mpirun allows one between SIGTERM and SIGKILL
  const double most = std::min(2 * last_batch, Observer::batch_steps);
  return static_cast<int>(std::clamp(moment / std::max(seconds_per_step, 1e-9), 1.0, most));
}

}  // namespace tacet
