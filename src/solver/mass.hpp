#pragma once

#include "solver/solver.hpp"

namespace tacet {

/// Collective. The mass of the fluid in kg (kg/m in 2D), by the trapezoid rule over leaf cells.
double total_mass(const Solver& solver);

}  // namespace tacet
