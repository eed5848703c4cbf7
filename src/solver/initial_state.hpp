#pragma once

#include <functional>
#include <vector>

#include "case/case.hpp"
#include "kernels/bulk/storage.hpp"
#include "mesh/local_level.hpp"

namespace tacet {

/// Takes slots and, for each, its stored density and velocity.
using PrimitiveSink = std::function<void(const std::vector<Slot>&, const std::vector<double>&)>;

/// Evaluates the case's initial state on the owned and ghost nodes, a bounded batch at a time.
/// Throws InputError, on this rank alone, for values that the scheme cannot carry.
void evaluate_initial_state(const Case& setup, const LocalLevel& local, const PrimitiveSink& sink);

}  // namespace tacet
