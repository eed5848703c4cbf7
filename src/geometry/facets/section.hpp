#pragma once

#include "geometry/facets/solid.hpp"

namespace tacet {

/// The outline of the solid at height `z`, as walls from z = -1 to 1 with open ends.
Solid extruded_section(const Solid& solid, double z);

}  // namespace tacet
