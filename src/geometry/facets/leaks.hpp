#pragma once

#include <optional>

#include "geometry/facets/solid.hpp"

namespace tacet {

/// The bounds of a hole that is too large to have been closed by guessing, if there is one. The
/// facets from `first_added` on close the holes. Only those that reach into `region` count.
std::optional<Box> find_leak(const Solid& solid, int first_added, const Box& region);

bool has_volume(const Solid& solid);

}  // namespace tacet
