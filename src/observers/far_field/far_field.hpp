#pragma once

#include <memory>
#include <string>
#include <vector>

#include "solver/observer.hpp"

namespace tacet {

/// Throws InputError for a far field that cannot be used, and warns of one that will say little.
void check_far_field(const Case& setup, const Mesh& mesh, const FarField& far,
                     std::vector<std::string>& warnings);

/// Collective. The Ffowcs Williams-Hawkings integral of one of Case::far_fields.
std::unique_ptr<Observer> make_far_field(const Solver& solver, const FarField& far);

}  // namespace tacet
