#pragma once

#include <cstddef>

#include "kernels/bulk/sweep.hpp"

namespace tacet {

/// As `sweep_teams`, on host back-ends only. `scratch` holds `row_scratch_size` zeros to begin
/// with.
template <class Real>
void sweep_rows(const Sweep<Real>& sweep, Real* scratch);
template <class Real>
std::size_t row_scratch_size();

}  // namespace tacet
