#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "observers/far_field/far_field_kernels.hpp"

namespace tacet {

/// The steps that sound takes from a surface to one observer lie strictly between these.
struct Delay {
  std::int64_t least = 0;
  std::int64_t most = 0;
};

/// Collects the sound that is under way to a far field's observers, and releases a row once it is
/// complete for all of them. Times are in steps.
class Arrivals {
 public:
  /// Interpolation in time spreads an arrival over this many steps on either side.
  static constexpr int spread = 5;

  /// `steady_past`: the surface may be taken to have been in its initial state before the run.
  Arrivals(std::vector<Delay> delays, double time_step, bool steady_past);

  /// The rows that sampling from `first_step` to `last_step` gives: begin <= row < end.
  std::int64_t begin_row(std::int64_t first_step) const;
  std::int64_t end_row(std::int64_t last_step) const;

  /// Adds the pressure of `steps` steps of ticks to `signal`, which starts `spread` steps before
  /// them and ends as many after.
  void resample(const Tick* ticks, std::int64_t steps, double* signal) const;

  bool started() const { return !queues_.empty(); }
  /// Both take one signal for each observer, one after the other, of what was emitted from `step`
  /// on. `start` takes the first step alone, and lets the surface have been so ever before.
  void start(std::int64_t step, const std::vector<double>& signals);
  void add(std::int64_t step, const std::vector<double>& signals);

  /// The new rows, each a time in seconds and the pressures, once `last_step` has been added.
  std::vector<double> release(std::int64_t last_step);

  std::vector<double> save() const;
  /// False if `saved` belongs to other observers or another surface.
  bool restore(const std::vector<double>& saved);

 private:
  struct Queue {
    std::int64_t front_row = 0;
    double before = 0;  // the pressure until the first sound arrives
    std::deque<double> pressure;
  };

  std::vector<Delay> delays_;
  double time_step_;
  bool steady_past_;
  std::vector<std::vector<double>> weights_;  // for each tick of a step
  std::vector<std::vector<double>> slopes_;
  std::vector<Queue> queues_;
  std::int64_t next_row_ = 0;
};

}  // namespace tacet
