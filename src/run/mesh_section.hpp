#pragma once

#include <string>

#include "case/case.hpp"
#include "mesh/mesh.hpp"

namespace tacet {

/// The plane that shows the mesh best: through the first body, or else through the finest level.
double section_z(const Case& setup, const Mesh& mesh);

/// CSV of the rectangles that each level covers in that plane.
std::string format_mesh_section(const Case& setup, const Mesh& mesh);

}  // namespace tacet
