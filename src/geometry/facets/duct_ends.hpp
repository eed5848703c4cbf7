#pragma once

#include <optional>

#include "geometry/facets/solid.hpp"
#include "geometry/surroundings.hpp"

namespace tacet {

/// The solid with its end caps drawn out of the open faces that they lie in, so that no node takes
/// them for a wall. Nothing if it has no such cap.
std::optional<Solid> with_ends_drawn_out(const Solid& solid, const Surroundings& around);

}  // namespace tacet
