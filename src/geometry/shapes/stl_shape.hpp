#pragma once

#include "geometry/files/stl_reader.hpp"
#include "geometry/shape.hpp"

namespace tacet {

/// The shape of a file that has been read. Throws InputError if its facets make no solid.
ShapePtr make_stl_shape(StlFile file, const ShapeSpec& spec, int dimension);
ShapePtr make_stl_shape(StlFile file, const ShapeSpec& spec, const Surroundings& around);

}  // namespace tacet
