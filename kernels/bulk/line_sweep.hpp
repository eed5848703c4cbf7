#pragma once

#include "kernels/bulk/line_program.hpp"
#include "kernels/bulk/sweep.hpp"

// The bulk kernel for CPUs. It exists on host back-ends only.
namespace tacet {

/// One H-RR collision and streaming of `sweep.target`, in place. Nodes that the bulk kernel does
/// not update keep their state.
template <class Real>
void sweep_lines(const Sweep<Real>& sweep, const LineProgram<Real>& program);

}  // namespace tacet
