#pragma once

#include <memory>

#include "solver/observer.hpp"

namespace tacet {

/// The force of the fluid on each body at every step, in N, or N/m in a 2D case.
std::unique_ptr<Observer> make_forces(const Solver& solver);

}  // namespace tacet
