#include "case/sponge_flow.hpp"

namespace tacet {
namespace {

bool equals(const Formula& formula, double value) {
  return formula.is_number() && formula.value == value;
}

bool gives_free_stream(const Face& face, const Fluid& fluid) {
  if (face.kind == FaceKind::pressure) return equals(face.pressure, 0);
  for (int axis = 0; axis < 3 && face.kind == FaceKind::velocity; ++axis) {
    if (!equals(face.velocity[axis], fluid.velocity[axis])) return false;
  }
  return true;
}

bool is_open(const Case& setup, int face) {
  const FaceKind kind = setup.faces[face].kind;
  return !setup.domain.periodic[face / 2] && kind != FaceKind::wall && kind != FaceKind::slip;
}

}  // namespace

bool sponge_follows_flow(const Case& setup, const std::function<bool(int face)>& touches_body) {
  if (!setup.sponge.may_follow_flow || setup.sponge.thickness <= 0 || setup.sponge.strength <= 0)
    return false;
  bool has_inlet_or_outlet = false;
  bool has_walls = !setup.bodies.empty();
  int open_faces = 0;
  for (int face = 0; face < 2 * setup.domain.dimension; ++face) {
    const FaceKind kind = setup.faces[face].kind;
    if (!gives_free_stream(setup.faces[face], setup.fluid)) return true;
    has_inlet_or_outlet |= kind == FaceKind::velocity || kind == FaceKind::pressure;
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
