#pragma once

#include <string>
#include <vector>

#include "case/case.hpp"
#include "solver/initial_state.hpp"

namespace tacet {

/// The flow that `initial.from` names, or none. `setup` must outlive it. Local to a rank.
/// Throws InputError for a run that the case cannot start from, and warns of one that fits badly.
EarlierFlow earlier_flow(const Case& setup, std::vector<std::string>& warnings);

}  // namespace tacet
