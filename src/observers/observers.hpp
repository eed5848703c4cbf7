#pragma once

#include <memory>
#include <string>
#include <vector>

#include "solver/observer.hpp"

namespace tacet {

/// Collective. All that the solver's case asks to have watched. They must not outlive the case.
/// Throws InputError on every rank for a probe or a far field that cannot be used.
std::vector<std::unique_ptr<Observer>> make_observers(const Solver& solver);

/// Finds such errors without a solver, and returns warnings.
std::vector<std::string> check_observers(const Case& setup, const Mesh& mesh);

}  // namespace tacet
