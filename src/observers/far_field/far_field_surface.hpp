#pragma once

#include <string>
#include <vector>

#include "case/case.hpp"
#include "geometry/surface/surface_panels.hpp"
#include "mesh/mesh.hpp"
#include "observers/far_field/arrivals.hpp"

namespace tacet {

enum class Closure {
  mirrors_and_walls,
  none,  // the box or the body alone, which is what a checkpoint of release 0.1.0 has summed
};

/// The surface of a far field, and how long its sound takes to each observer.
struct FarFieldSurface {
  /// Throws InputError if there is no surface, or an observer is too close to it or inside.
  FarFieldSurface(const Case& setup, const Mesh& mesh, const FarField& far,
                  Closure closure = Closure::mirrors_and_walls);

  std::vector<SurfacePanel> panels;
  std::vector<Delay> delays;  // for each listener

  /// Each observer and its mirror images. What an image hears is the observer's echo.
  std::vector<Vec3> listeners;
  std::size_t first_wall = 0;  // the panels before this one are permeable
  std::vector<std::string> mirrors;
  std::vector<std::string> warnings;
};

}  // namespace tacet
