#pragma once

#include <vector>

#include "case/case.hpp"
#include "geometry/surface/surface_panels.hpp"
#include "mesh/mesh.hpp"
#include "observers/far_field/arrivals.hpp"

namespace tacet {

/// The surface of a far field, and how long its sound takes to each observer.
struct FarFieldSurface {
  /// Throws InputError if there is no surface, or an observer is too close to it or inside.
  FarFieldSurface(const Case& setup, const Mesh& mesh, const FarField& far);

  std::vector<SurfacePanel> panels;
  std::vector<Delay> delays;
};

}  // namespace tacet
