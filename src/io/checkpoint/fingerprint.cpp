#include "io/checkpoint/fingerprint.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "base/checksum.hpp"
#include "base/text.hpp"
#include "case/names.hpp"

namespace tacet {
namespace {

/// Short of the last digits, which may differ between maths libraries.
std::string text(double value) { return fmt::format("{:.12g}", value + 0.0); }

std::string text(const Vec3& v) {
  return fmt::format("({}, {}, {})", text(v[0]), text(v[1]), text(v[2]));
}

std::string text(const Box& box) { return text(box.min) + " to " + text(box.max); }

std::string text(const std::array<bool, face_count>& faces) {
  std::string names;
  for (int face = 0; face < face_count; ++face) {
    if (faces[face]) names += " " + face_names()[face];
  }
  return names.empty() ? "none" : names.substr(1);
}

bool mentions(const std::string& expression, const std::string& name) {
  const auto in_name = [&](std::size_t at) {
    if (at >= expression.size()) return false;
    return is_letter(expression[at]) || is_digit(expression[at]) || expression[at] == '_';
  };
  for (auto at = expression.find(name); at != std::string::npos;
       at = expression.find(name, at + 1)) {
    if ((at == 0 || !in_name(at - 1)) && !in_name(at + name.size())) return true;
  }
  return false;
}

/// With only the constants that it uses: another one may set the end time.
std::string text(const Formula& formula, const Constants& constants) {
  if (formula.is_number()) return text(formula.value);
  std::string result = replace_all(formula.expression, " ", "");
  for (const auto& [name, value] : constants) {
    if (mentions(formula.expression, name)) result += fmt::format(" [{} = {}]", name, text(value));
  }
  return result;
}

std::string text(const std::array<Formula, 3>& v, const Constants& constants) {
  return fmt::format("({}, {}, {})", text(v[0], constants), text(v[1], constants),
                     text(v[2], constants));
}

std::string text(const std::vector<Vec3>& points, double spacing) {
  std::uint32_t sum = 0;
  for (const Vec3& point : points) {
    for (const double coordinate : point) {
      sum = checksum_of(fmt::format("{:.0f},", std::round(coordinate / spacing * 1e6) + 0.0), sum);
    }
  }
  return fmt::format("{} points (checksum {:08x})", points.size(), sum);
}

template <class Named>
std::string names(const std::vector<Named>& list) {
  std::string result;
  for (const Named& each : list) result += ", '" + each.name + "'";
  return result.empty() ? "none" : result.substr(2);
}

void add_grid(Fingerprint& print, const Case& setup, const Mesh& mesh) {
  print.emplace_back("the mesh's domain", text(setup.domain.box));
  print.emplace_back("the mesh's spacing", text(setup.domain.spacing));
  print.emplace_back("the mesh's level count", std::to_string(mesh.level_count()));
  for (int l = 0; l < mesh.level_count(); ++l) {
    const RunSet& nodes = mesh.levels[l].nodes;
    print.emplace_back(
        fmt::format("level {} of the mesh", l),
        fmt::format("{} nodes (checksum {:08x})", nodes.size(), checksum_of(nodes.runs())));
  }
  print.emplace_back("the list of bodies", names(setup.bodies));
  for (std::size_t i = 0; i < setup.bodies.size(); ++i) {
    print.emplace_back(fmt::format("body '{}'", setup.bodies[i].name),
                       word_for(setup.bodies[i].wall) + ", " + text(mesh.bodies[i]->bounds()));
  }
}

void add_physics(Fingerprint& print, const Case& setup) {
  const Numerics& numerics = setup.numerics;
  print.emplace_back("numerics.coupling", word_for(numerics.coupling));
  print.emplace_back("numerics.precision", word_for(numerics.precision));
  print.emplace_back("numerics.sigma", text(numerics.sigma));
  print.emplace_back("numerics.subgrid", word_for(numerics.subgrid));
  print.emplace_back("numerics.vreman_constant", text(numerics.vreman_constant));
  print.emplace_back("fluid.sound_speed", text(setup.fluid.sound_speed));
  print.emplace_back("fluid.density", text(setup.fluid.density));
  print.emplace_back("fluid.viscosity", text(setup.fluid.viscosity));
  print.emplace_back("fluid.velocity", text(setup.fluid.velocity));
  print.emplace_back("fluid.acceleration", text(setup.fluid.acceleration));
  print.emplace_back("initial.density", text(setup.initial.density, setup.constants));
  print.emplace_back("initial.velocity", text(setup.initial.velocity, setup.constants));
  print.emplace_back("sponge.thickness", text(setup.sponge.thickness));
  print.emplace_back("sponge.strength", text(setup.sponge.strength));
  print.emplace_back("sponge.faces", text(setup.sponge.faces));
  for (int number = 0; number < face_count; ++number) {
    const Face& face = setup.faces[number];
    std::string value = word_for(face.kind);
    if (face.kind == FaceKind::wall) value += " " + word_for(face.wall);
    if (face.kind == FaceKind::pressure) value += " " + text(face.pressure, setup.constants);
    if (face.kind == FaceKind::wall || face.kind == FaceKind::velocity) {
      value += " " + text(face.velocity, setup.constants);
    }
    print.emplace_back("boundary." + face_names()[number], value);
  }
}

void add_observers(Fingerprint& print, const Case& setup) {
  const double spacing = setup.domain.spacing;
  print.emplace_back("the list of probe sets", names(setup.probes));
  for (const ProbeSet& set : setup.probes) {
    print.emplace_back(fmt::format("probe set '{}'", set.name),
                       text(set.points, spacing) + (set.pressure ? ", pressure" : "") +
                           (set.velocity ? ", velocity" : ""));
  }
  print.emplace_back("the list of far fields", names(setup.far_fields));
  for (const FarField& far : setup.far_fields) {
    const std::string surface =
        far.box ? text(*far.box) + ", open: " + text(far.open_faces) : "body '" + far.body + "'";
    print.emplace_back(
        fmt::format("far field '{}'", far.name),
        fmt::format("{}, from {} s, {}", surface, text(far.start), text(far.observers, spacing)));
  }
}

}  // namespace

Fingerprint fingerprint(const Case& setup, const Mesh& mesh) {
  Fingerprint print;
  add_grid(print, setup, mesh);
  add_physics(print, setup);
  add_observers(print, setup);
  return print;
}

std::string averages_fingerprint(const Output& output) {
  if (!output.average_from) return "none";
  std::string start = "from " + text(*output.average_from) + " s on";
  if (!output.region) return start;
  return start + " in " + text(*output.region) + (output.surface ? " and on the bodies" : "");
}

std::vector<std::string> differences(const Fingerprint& saved, const Fingerprint& present) {
  const std::map<std::string, std::string> values(present.begin(), present.end());
  std::vector<std::string> lines;
  for (const auto& [name, value] : saved) {
    // What is gone altogether shows in its list or count.
    const auto now = values.find(name);
    if (now == values.end() || now->second == value) continue;
    lines.push_back(fmt::format("{} was {}, and is now {}", name, value, now->second));
  }
  return lines;
}

}  // namespace tacet
