#pragma once

#include "geometry/facets/solid.hpp"
#include "geometry/surface/surface_cutter.hpp"

namespace tacet {

/// Traces the outside of the union: no buried facet, and overlapping ones once.
void trace_solid_surface(const Solid& solid, const SurfaceCutter& cutter, const PanelSink& sink);

}  // namespace tacet
