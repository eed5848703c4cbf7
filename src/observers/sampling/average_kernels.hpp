#pragma once

#include <cstdint>

#include "observers/stencils/device_stencils.hpp"

namespace tacet {

/// For each node: the means of the stored density and velocity, and then their variances.
inline constexpr int average_values = 2 * flow_values;

/// Welford's update, which keeps a small variance beside a large mean.
struct UpdateAverages {
  static constexpr const char* label = "Tacet::Averages::update";

  StateHandle state;
  const Slot* slots;
  double* values;  // all nodes' first, then all nodes' second, and so on
  std::int64_t nodes;
  double share;  // of the new sample; 1 starts afresh

  TACET_FUNCTION void operator()(std::int64_t i) const {
    for (int m = 0; m < flow_values; ++m) {
      double& mean = values[m * nodes + i];
      double& variance = values[(flow_values + m) * nodes + i];
      const double change = state(slots[i], m) - mean;
      mean += share * change;
      variance = (1 - share) * (variance + share * change * change);
    }
  }
};

/// Moves the values of some nodes to or from a list that holds them node by node.
struct CopyAverages {
  static constexpr const char* label = "Tacet::Averages::copy";

  const std::int64_t* numbers;
  double* values;
  std::int64_t nodes;
  double* list;
  bool to_list;

  TACET_FUNCTION void operator()(std::int64_t i) const {
    for (int k = 0; k < average_values; ++k) {
      double& value = values[k * nodes + numbers[i]];
      if (to_list) {
        list[i * average_values + k] = value;
      } else {
        value = list[i * average_values + k];
      }
    }
  }
};

}  // namespace tacet
