#include <fmt/core.h>

#include "case/names.hpp"
#include "case/read_case.hpp"
#include "case/value.hpp"

namespace tacet {
namespace {

/// The shortest digits that read back as the same number, always as a TOML float.
std::string real(double value) {
  const std::string digits = fmt::format("{}", value);
  return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

std::string formula(const Formula& given) {
  return given.is_number() ? real(given.value) : toml_string(given.expression);
}

std::string list(const Words& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ", ") + item;
  return "[" + text + "]";
}

/// Those of `names` whose flag is set.
template <class Flags>
std::string selected(const Words& names, const Flags& flags) {
  Words items;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (flags[i]) items.push_back(toml_string(names[i]));
  }
  return list(items);
}

template <class Choice>
std::string word(Choice choice) {
  return toml_string(word_for(choice));
}

class CaseWriter {
 public:
  explicit CaseWriter(const Case& setup) : setup_(setup), dimension_(setup.domain.dimension) {}

  std::string write() {
    if (!setup_.constants.empty()) table("[constants]");
    for (const auto& [name, value] : setup_.constants) key(name, real(value));
    write_fluid();
    write_grid();
    write_conditions();
    for (const Body& body : setup_.bodies) {
      table("[[body]]");
      key("name", toml_string(body.name));
      write_shape(body.shape);
      key("wall", word(body.wall));
    }
    table("[time]");
    if (setup_.time.end) {
      key("end", real(*setup_.time.end));
    } else {
      key("steps", std::to_string(setup_.time.steps));
    }
    write_observers();
    write_output();
    return text_;
  }

 private:
  void table(const std::string& header) { text_ += (text_.empty() ? "" : "\n") + header + "\n"; }
  void key(const std::string& name, const std::string& value) {
    text_ += name + " = " + value + "\n";
  }

  std::string vector(const Vec3& v) const { return trimmed({real(v[0]), real(v[1]), real(v[2])}); }
  std::string vector(const std::array<Formula, 3>& v) const {
    return trimmed({formula(v[0]), formula(v[1]), formula(v[2])});
  }
  std::string trimmed(Words components) const {
    components.resize(dimension_);
    return list(components);
  }
  std::string box(const Box& given) const {
    return "{ min = " + vector(given.min) + ", max = " + vector(given.max) + " }";
  }
  std::string points(const std::vector<Vec3>& given) const {
    std::string text = "[\n";
    for (const Vec3& point : given) text += "  " + vector(point) + ",\n";
    return text + "]";
  }

  void write_fluid() {
    const Fluid& fluid = setup_.fluid;
    table("[fluid]");
    key("sound_speed", real(fluid.sound_speed));
    key("density", real(fluid.density));
    key("viscosity", real(fluid.viscosity));
    key("velocity", vector(fluid.velocity));
    key("acceleration", vector(fluid.acceleration));
  }

  void write_grid() {
    table("[domain]");
    key("min", vector(setup_.domain.box.min));
    key("max", vector(setup_.domain.box.max));
    key("spacing", real(setup_.domain.spacing));
    key("periodic", selected(axis_names(dimension_), setup_.domain.periodic));
    for (const Refinement& refinement : setup_.refinements) {
      table("[[refine]]");
      key("level", std::to_string(refinement.level));
      write_shape(refinement.shape);
    }
    table("[numerics]");
    key("coupling", word(setup_.numerics.coupling));
    key("sigma", real(setup_.numerics.sigma));
    key("precision", word(setup_.numerics.precision));
    key("subgrid", word(setup_.numerics.subgrid));
    key("vreman_constant", real(setup_.numerics.vreman_constant));
  }

  void write_shape(const ShapeSpec& shape) {
    key("shape", word(shape.kind));
    switch (shape.kind) {
      case ShapeKind::box:
        key("min", vector(shape.box.min));
        key("max", vector(shape.box.max));
        break;
      case ShapeKind::cylinder:
        key("axis", toml_string(axis_names()[shape.axis]));
        [[fallthrough]];
      case ShapeKind::sphere:
        key("center", vector(shape.center));
        key("radius", real(shape.radius));
        break;
      case ShapeKind::halfspace:
        key("point", vector(shape.point));
        key("normal", vector(shape.normal));
        break;
      case ShapeKind::offset:
        key("body", toml_string(shape.body));
        key("distance", real(shape.distance));
        break;
      case ShapeKind::profile:
      case ShapeKind::stl:
        key("file", toml_string(shape.file.string()));
        key("scale", real(shape.scale));
        if (shape.sheets) key("sheets", "true");
        break;
    }
    const auto spatial = [](const Vec3& v) { return list({real(v[0]), real(v[1]), real(v[2])}); };
    if (const Rotation& turn = shape.rotation; turn.angle != 0) {
      key("rotate", fmt::format("{{ angle = {}, axis = {}, center = {} }}", real(turn.angle),
                                spatial(turn.axis), spatial(turn.center)));
    }
    if (!shape.file.empty() || shape.translate != Vec3{})
      key("translate", spatial(shape.translate));
    if (shape.invert) key("invert", "true");
  }

  void write_conditions() {
    table("[initial]");
    key("density", formula(setup_.initial.density));
    key("velocity", vector(setup_.initial.velocity));
    for (int index = 0; index < 2 * dimension_; ++index) {
      const Face& face = setup_.faces[index];
      if (face.kind == FaceKind::periodic) continue;
      table("[boundary." + face_names()[index] + "]");
      key("kind", word(face.kind));
      if (face.kind == FaceKind::velocity || face.kind == FaceKind::wall) {
        key("velocity", vector(face.velocity));
      }
      if (face.kind == FaceKind::pressure) key("pressure", formula(face.pressure));
      if (face.kind == FaceKind::wall) key("wall", word(face.wall));
    }
    if (setup_.sponge.thickness == 0) return;
    table("[sponge]");
    key("thickness", real(setup_.sponge.thickness));
    key("strength", real(setup_.sponge.strength));
    key("faces", selected(face_names(dimension_), setup_.sponge.faces));
  }

  void write_observers() {
    for (const ProbeSet& set : setup_.probes) {
      table("[[probes]]");
      key("name", toml_string(set.name));
      key("quantities", selected({"pressure", "velocity"}, std::array{set.pressure, set.velocity}));
      key("points", points(set.points));
    }
    for (const FarField& far : setup_.far_fields) {
      table("[[farfield]]");
      key("name", toml_string(far.name));
      if (far.box) {
        key("box", box(*far.box));
        key("open", selected(face_names(), far.open_faces));
      } else {
        key("body", toml_string(far.body));
      }
      key("start", real(far.start));
      key("points", points(far.observers));
    }
  }

  void write_output() {
    const Output& output = setup_.output;
    if (!output.fields.empty() || output.average_from || output.surface) {
      table("[output]");
      Words fields;
      for (const FieldKind field : output.fields) fields.push_back(word(field));
      key("fields", list(fields));
      key("every", real(output.every));
      if (output.region) key("box", box(*output.region));
      if (output.average_from) key("average_from", real(*output.average_from));
      key("surface", output.surface ? "true" : "false");
    }
    if (setup_.checkpoint_every == 0) return;
    table("[checkpoint]");
    key("every", real(setup_.checkpoint_every));
  }

  const Case& setup_;
  int dimension_;
  std::string text_;
};

}  // namespace

std::string format_case(const Case& setup) { return CaseWriter(setup).write(); }

}  // namespace tacet
