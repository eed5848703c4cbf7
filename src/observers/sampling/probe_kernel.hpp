#pragma once

#include <cstdint>

#include "observers/stencils/device_stencils.hpp"

namespace tacet {

/// This rank's part of the stored density and velocity at each probe.
struct SampleProbes {
  static constexpr const char* label = "Tacet::Probes::sample";

  StencilView stencils;
  double* sums;

  TACET_FUNCTION void operator()(std::int64_t row) const {
    double sum[flow_values] = {};
    for (std::int64_t t = stencils.first[row]; t < stencils.first[row + 1]; ++t) {
      double flow[flow_values];
      stencils.load(stencils.terms[t], flow);
      for (int m = 0; m < flow_values; ++m) sum[m] += stencils.terms[t].weight * flow[m];
    }
    for (int m = 0; m < flow_values; ++m) sums[row * flow_values + m] = sum[m];
  }
};

}  // namespace tacet
