#pragma once

#include <vector>

#include "kernels/bulk/sweep.hpp"
#include "solver/solver.hpp"

namespace tacet {

/// Collective. Throws DivergenceError for the earliest of all ranks' alarms, one for each level.
void throw_first_alarm(const Solver& solver, const std::vector<Alarm>& alarms);

/// Collective. One report from those of every rank's interfaces.
NewtonReport combine(const std::vector<NewtonReport>& reports, const Communicator& ranks);

}  // namespace tacet
