#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "case/limits.hpp"
#include "observers/stencils/stencil_table.hpp"
#include "solver/state_handle.hpp"

namespace tacet {

/// Density and velocity, the first of the stored moments.
inline constexpr int flow_values = 4;

struct DeviceTerm {
  std::int64_t place;  // slot·limits::levels + level
  double weight;
  double slope;
};

/// What a kernel needs to sum stencils over the present state of all levels.
struct StencilView {
  const std::int64_t* first = nullptr;
  const DeviceTerm* terms = nullptr;
  StateHandle states[limits::levels];

  TACET_FUNCTION void load(const DeviceTerm& term, double (&flow)[flow_values]) const {
    const StateHandle state = states[term.place % limits::levels];
    for (int m = 0; m < flow_values; ++m) flow[m] = state(term.place / limits::levels, m);
  }
};

/// This rank's table of stencils, on the device.
class DeviceStencils {
 public:
  DeviceStencils(const Solver& solver, const StencilTable& owned);

  /// The point that each row belongs to.
  const std::vector<std::int64_t>& points() const { return points_; }
  /// Good until the next step.
  StencilView view(const Solver& solver) const;

 private:
  struct Arrays;  // keeps Kokkos out of this header

  std::vector<std::int64_t> points_;
  std::shared_ptr<const Arrays> arrays_;
};

}  // namespace tacet
