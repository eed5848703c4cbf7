// The fluid and its conditions: [fluid], [initial], [boundary] and [sponge].

#include "case/check_flow.hpp"
#include "case/sections.hpp"

namespace tacet {
namespace {

std::array<Formula, 3> uniform(const Vec3& velocity, const Origin& origin) {
  return {Formula{"", velocity[0], origin}, Formula{"", velocity[1], origin},
          Formula{"", velocity[2], origin}};
}

std::array<Formula, 3> read_velocity(const Entry& entry, const Box& region, const Case& setup) {
  std::array<Formula, 3> velocity = uniform({}, entry.origin());
  const std::vector<Entry> components = entry.components();
  for (std::size_t axis = 0; axis < components.size(); ++axis) {
    velocity[axis] = components[axis].formula();
  }
  check_velocity(entry, velocity, region, setup);
  return velocity;
}

Words unused_keys(FaceKind kind) {
  if (kind == FaceKind::velocity) return {"pressure", "wall"};
  if (kind == FaceKind::pressure) return {"velocity", "wall"};
  if (kind == FaceKind::wall) return {"pressure"};
  return {"velocity", "pressure", "wall"};
}

void read_face(const Entry& table, int index, Case& setup) {
  table.allow_keys({"kind", "velocity", "pressure", "wall"});
  const int axis = index / 2;
  if (setup.domain.periodic[axis]) {
    table.refuse("is on a periodic face; remove it, or take " + axis_names()[axis] +
                 " out of domain.periodic");
  }
  Face& face = setup.faces[index];
  face.origin = table.origin();
  face.kind = table.at("kind").choice<FaceKind>();
  if (face.kind == FaceKind::periodic) {
    table.at("kind").refuse("cannot make one face periodic; list the axis in domain.periodic");
  }
  table.refuse_unused(unused_keys(face.kind), "kind");

  Box plane = setup.domain.box;
  plane.min[axis] = plane.max[axis] = index % 2 == 0 ? plane.min[axis] : plane.max[axis];
  const bool is_wall = face.kind == FaceKind::wall;
  face.velocity = uniform(is_wall ? Vec3{} : setup.fluid.velocity, face.origin);
  if (const auto entry = table.find("velocity");
      entry && (is_wall || face.kind == FaceKind::velocity)) {
    face.velocity = read_velocity(*entry, plane, setup);
  }
  if (const auto entry = table.find("pressure"); entry && face.kind == FaceKind::pressure) {
    face.pressure = entry->formula();
    const double vacuum = -setup.fluid.density * setup.fluid.sound_speed * setup.fluid.sound_speed;
    check_above(*entry, face.pressure, vacuum, plane, setup);
  }
  if (const auto entry = table.find("wall"); entry && is_wall) {
    face.wall = entry->choice<WallModel>();
  }
}

void warn_of_full_sponge(const Entry& thickness, const Case& setup) {
  for (int axis = 0; axis < setup.domain.dimension; ++axis) {
    const int lower = 2 * axis;
    const int layers =
        (setup.sponge.faces[lower] ? 1 : 0) + (setup.sponge.faces[lower + 1] ? 1 : 0);
    if (layers * setup.sponge.thickness >=
        setup.domain.box.max[axis] - setup.domain.box.min[axis]) {
      thickness.warn("fills the domain along " + axis_names()[axis] +
                     ", so the whole flow is damped; make it thinner or list the sponge's faces");
      return;
    }
  }
}

}  // namespace

void read_fluid(const Entry& root, Case& setup) {
  const Entry table = root.at("fluid");
  table.allow_keys({"sound_speed", "density", "viscosity", "velocity", "acceleration"});
  Fluid& fluid = setup.fluid;
  fluid.sound_speed = table.at("sound_speed").positive();
  fluid.density = table.at("density").positive();
  fluid.viscosity = table.at("viscosity").positive();
  if (const auto entry = table.find("velocity")) {
    fluid.velocity = entry->vector();
    check_mach(*entry, norm(fluid.velocity) / fluid.sound_speed, "");
  }
  if (const auto entry = table.find("acceleration")) fluid.acceleration = entry->vector();
}

void read_initial(const Entry& root, Case& setup) {
  const Origin fluid = root.at("fluid").origin();
  setup.initial = {{"", setup.fluid.density, fluid}, uniform(setup.fluid.velocity, fluid)};
  const auto table = root.find("initial");
  if (!table) return;
  table->allow_keys({"density", "velocity"});
  if (const auto entry = table->find("density")) {
    setup.initial.density = entry->formula();
    check_above(*entry, setup.initial.density, 0, setup.domain.box, setup);
  }
  if (const auto entry = table->find("velocity")) {
    setup.initial.velocity = read_velocity(*entry, setup.domain.box, setup);
  }
}

void read_boundaries(const Entry& root, Case& setup) {
  for (int face = 0; face < face_count; ++face) {
    if (setup.domain.periodic[face / 2]) setup.faces[face].kind = FaceKind::periodic;
  }
  const auto boundary = root.find("boundary");
  if (!boundary) return;
  const Words names = face_names();
  boundary->allow_keys(names);
  for (int face = 0; face < face_count; ++face) {
    const auto table = boundary->find(names[face]);
    if (!table) continue;
    if (face / 2 >= setup.domain.dimension) table->refuse("is not a face of a 2D case");
    read_face(*table, face, setup);
  }
}

void read_sponge(const Entry& root, Case& setup) {
  const auto table = root.find("sponge");
  if (!table) return;
  table->allow_keys({"thickness", "faces", "strength"});
  Sponge sponge;
  sponge.thickness = table->at("thickness").non_negative();
  if (const auto entry = table->find("strength")) sponge.strength = entry->non_negative();
  for (int face = 0; face < 2 * setup.domain.dimension; ++face) sponge.faces[face] = true;
  if (const auto entry = table->find("faces")) {
    sponge.faces = read_faces(*entry, setup.domain.dimension);
  }
  if (sponge.thickness == 0) return;
  setup.sponge = sponge;
  warn_of_full_sponge(table->at("thickness"), setup);
}

}  // namespace tacet
