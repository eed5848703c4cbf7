#pragma once

#include <istream>
#include <string>
#include <vector>

#include "geometry/facets/triangle.hpp"

namespace tacet {

/// The facets of all solids in an ASCII STL file, read from after its byte-order mark.
std::vector<Triangle> read_text_facets(std::istream& stream, const std::string& name);

}  // namespace tacet
