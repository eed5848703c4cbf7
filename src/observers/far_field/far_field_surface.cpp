#include "observers/far_field/far_field_surface.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "geometry/box_math.hpp"
#include "observers/far_field/box_surface.hpp"
#include "observers/stencils/body_surface.hpp"

namespace tacet {
namespace {

/// Beyond this many steps, rounding blurs the differences between the panels' delays.
constexpr double longest_delay = 1e11;

std::size_t body_number(const Case& setup, const std::string& name) {
  const auto named = [&](const Body& body) { return body.name == name; };
  return std::find_if(setup.bodies.begin(), setup.bodies.end(), named) - setup.bodies.begin();
}

Delay delay_to(const Case& setup, const FarField& far, std::size_t observer,
               const std::vector<SurfacePanel>& panels) {
  const auto refuse = [&](const char* cause) {
    throw InputError(far.origin,
                     fmt::format("observer {} of {} {}", observer, in_quotes(far.name), cause));
  };
  const Vec3 mach = (1 / setup.fluid.sound_speed) * setup.fluid.velocity;
  const double step_length = setup.fluid.sound_speed * time_step(setup);
  double least = unbounded;
  double most = 0;
  for (const SurfacePanel& panel : panels) {
    const Vec3 way = far.observers[observer] - panel.center;
    if (dot(way, way) < std::abs(panel.area))
      refuse("is within a cell of the surface: use a probe");
    const double steps =
        sound_path(panel.center.data(), far.observers[observer].data(), mach.data()).length /
        step_length;
    least = std::min(least, steps);
    most = std::max(most, steps);
  }
  if (most > longest_delay) refuse("is too far away for the precision of the arithmetic");
  constexpr double rounding = 0.01;  // the device may round otherwise
  return {static_cast<std::int64_t>(std::floor(least - rounding)),
          static_cast<std::int64_t>(std::ceil(most + rounding))};
}

}  // namespace

FarFieldSurface::FarFieldSurface(const Case& setup, const Mesh& mesh, const FarField& far)
    : panels(far.box ? box_panels(mesh, *far.box, far.open_faces)
                     : body_panels(setup, mesh, body_number(setup, far.body))) {
  if (panels.empty()) {
    throw InputError(far.origin, fmt::format("no part of the surface of {} lies in the fluid",
                                             in_quotes(far.name)));
  }
  for (std::size_t i = 0; i < far.observers.size(); ++i) {
    const Vec3& place = far.observers[i];
    // A body without ends radiates from its part in the domain alone.
    if (!far.box && nearest_in(setup.domain.box, place) == place &&
        mesh.bodies[body_number(setup, far.body)]->contains(place)) {
      throw InputError(far.origin, fmt::format("observer {} of {} lies inside the body {}", i,
                                               in_quotes(far.name), in_quotes(far.body)));
    }
    delays.push_back(delay_to(setup, far, i, panels));
  }
}

}  // namespace tacet
