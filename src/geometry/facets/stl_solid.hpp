#pragma once

#include "geometry/facets/solid.hpp"
#include "geometry/files/stl_reader.hpp"
#include "geometry/shape_spec.hpp"
#include "geometry/surroundings.hpp"

namespace tacet {

/// Places and mends the facets; in 2D, gives their section at z = 0. Throws InputError if they make
/// no solid.
Solid solid_from_stl(StlFile file, const ShapeSpec& spec, int dimension);
Solid solid_from_stl(StlFile file, const ShapeSpec& spec, const Surroundings& around);

}  // namespace tacet
