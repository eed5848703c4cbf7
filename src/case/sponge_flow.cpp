#include "case/sponge_flow.hpp"

#include <algorithm>
#include <array>

namespace tacet {
namespace {

bool equals(const Formula& formula, double value) {
  return formula.is_number() && formula.value == value;
}

bool is_free_stream(const std::array<Formula, 3>& velocity, const Fluid& fluid) {
  return std::equal(velocity.begin(), velocity.end(), fluid.velocity.begin(), equals);
}

bool gives_velocity(const Face& face) {
  return face.kind == FaceKind::velocity || face.kind == FaceKind::open;
}

bool gives_pressure(const Face& face) {
  return face.kind == FaceKind::pressure || face.kind == FaceKind::open;
}

bool gives_free_stream(const Face& face, const Fluid& fluid) {
  return (!gives_pressure(face) || equals(face.pressure, 0)) &&
         (!gives_velocity(face) || is_free_stream(face.velocity, fluid));
}

bool is_open(const Case& setup, int face) {
  const FaceKind kind = setup.faces[face].kind;
  return !setup.domain.periodic[face / 2] && kind != FaceKind::wall && kind != FaceKind::slip;
}

}  // namespace

bool has_open_face(const Case& setup) {
  return std::any_of(setup.faces.begin(), setup.faces.end(),
                     [](const Face& face) { return face.kind == FaceKind::open; });
}

bool starts_the_flow(const Case& setup, int face) {
  return gives_velocity(setup.faces[face]) && setup.initial.from.empty() &&
         !is_free_stream(setup.faces[face].velocity, setup.fluid) &&
         is_free_stream(setup.initial.velocity, setup.fluid);
}

bool sponge_follows_flow(const Case& setup, const std::function<bool(int face)>& touches_body) {
  if (!setup.sponge.may_follow_flow || setup.sponge.thickness <= 0 || setup.sponge.strength <= 0)
    return false;
  bool has_inlet_or_outlet = false;
  bool has_walls = !setup.bodies.empty();
  int open_faces = 0;
  for (int face = 0; face < 2 * setup.domain.dimension; ++face) {
    const FaceKind kind = setup.faces[face].kind;
    if (!gives_free_stream(setup.faces[face], setup.fluid)) return true;
    has_inlet_or_outlet |= gives_velocity(setup.faces[face]) || gives_pressure(setup.faces[face]);
    has_walls |= kind == FaceKind::wall;
    open_faces += is_open(setup, face) && !touches_body(face) ? 1 : 0;
  }
  const bool flows = norm(setup.fluid.velocity) > 0 || norm(setup.fluid.acceleration) > 0;
  // With only a way in and a way out, the flow cannot go round what holds it back.
  return has_inlet_or_outlet && has_walls && flows && open_faces <= 2;
}

std::vector<int> matched_faces(const Case& setup) {
  constexpr double least_share = 0.05;  // of the stream's speed; below it eddies stay in the domain
  std::vector<int> faces;
  if (!setup.sponge.may_match || setup.sponge.thickness <= 0 || setup.sponge.strength <= 0)
    return {};
  for (int face = 0; face < 2 * setup.domain.dimension; ++face) {
    if (!gives_free_stream(setup.faces[face], setup.fluid)) return {};
    const double outward = (face % 2 == 0 ? -1 : 1) * setup.fluid.velocity[face / 2];
    if (setup.sponge.faces[face] && is_open(setup, face) &&
        outward > least_share * norm(setup.fluid.velocity)) {
      faces.push_back(face);
    }
  }
  return faces;
}

}  // namespace tacet
