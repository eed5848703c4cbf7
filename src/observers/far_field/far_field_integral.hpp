#pragma once

#include <memory>

#include "observers/far_field/far_field_surface.hpp"
#include "solver/observer.hpp"

namespace tacet {

/// Collective. Sums the sound of this surface at its listeners.
std::unique_ptr<Observer> make_far_field_integral(const Solver& solver, const FarField& far,
                                                  const FarFieldSurface& surface);

}  // namespace tacet
