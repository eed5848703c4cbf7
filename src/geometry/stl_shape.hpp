#pragma once

#include "geometry/shape.hpp"
#include "geometry/stl_reader.hpp"

namespace tacet {

/// The shape of a file that has been read. Throws InputError if its facets make no solid.
ShapePtr make_stl_shape(StlFile file, const ShapeSpec& spec, int dimension);

}  // namespace tacet
