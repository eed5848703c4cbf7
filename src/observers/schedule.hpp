#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "case/case.hpp"
#include "case/limits.hpp"

namespace tacet {

/// The first step of level 0 that is not before `time`, rounding errors aside.
inline std::int64_t first_step_from(const Case& setup, double time) {
  const double step = std::ceil(time / time_step(setup) - 1e-6);
  return static_cast<std::int64_t>(std::min(step, static_cast<double>(limits::steps) + 1));
}

}  // namespace tacet
