#pragma once

#include <cstdint>

#include "base/stopwatch.hpp"

namespace tacet {

/// The progress line. On a terminal it redraws itself; in a log it is a plain line, ever rarer.
class Progress {
 public:
  Progress(std::int64_t first_step, std::int64_t last_step, double time_step,
           double updates_per_step);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(std::int64_t step);

 private:
  std::int64_t first_step_;
  std::int64_t last_step_;
  double time_step_;
  double updates_per_step_;
  bool redraws_;
  Stopwatch clock_;
  std::int64_t shown_step_;
  double shown_at_ = 0;
};

}  // namespace tacet
