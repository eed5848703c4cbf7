#pragma once

#include <memory>

#include "solver/observer.hpp"

namespace tacet {

/// Throws InputError for a probe that lies more than half a cell inside a body.
void check_probes(const Case& setup, const Mesh& mesh);

/// Collective. One observer for all of Case::probes.
std::unique_ptr<Observer> make_probes(const Solver& solver);

}  // namespace tacet
