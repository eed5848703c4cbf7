#pragma once

#include <vector>

#include "geometry/surface/surface_panels.hpp"
#include "observers/stencils/stencil_table.hpp"

namespace tacet {

/// The wetted surface of one of the mesh's bodies, in panels as large as the cells they lie in.
std::vector<SurfacePanel> body_panels(const Case& setup, const Mesh& mesh, std::size_t body);

/// Collective. The wall stencil of each panel.
StencilTable wall_stencils(const Solver& solver, const std::vector<SurfacePanel>& panels);

}  // namespace tacet
