// [[body]] and [[refine]].

#include <fmt/core.h>

#include <algorithm>

#include "case/limits.hpp"
#include "case/sections.hpp"

namespace tacet {
namespace {

/// In the order of ShapeKind.
std::vector<Words> keys_by_shape() {
  return {{"min", "max"},      {"center", "radius"}, {"center", "radius", "axis"},
          {"point", "normal"}, {"body", "distance"}, {"file", "scale", "sheets"},
          {"file", "scale"}};
}

/// The kind of shape in `table`, which may hold the keys of that kind and `other_keys`.
ShapeKind read_kind(const Entry& table, Words other_keys) {
  Words unused;
  for (const Words& keys : keys_by_shape()) {
    for (const std::string& key : keys) {
      if (std::count(unused.begin(), unused.end(), key) == 0) unused.push_back(key);
    }
  }
  other_keys.emplace_back("shape");
  other_keys.insert(other_keys.end(), unused.begin(), unused.end());
  other_keys.insert(other_keys.end(), {"rotate", "translate", "invert"});
  table.allow_keys(other_keys);
  const auto kind = table.at("shape").choice<ShapeKind>();
  const Words used = keys_by_shape()[static_cast<std::size_t>(kind)];
  for (const std::string& key : used) unused.erase(std::find(unused.begin(), unused.end(), key));
  table.refuse_unused(unused, "shape");
  return kind;
}

/// A 2D case may give three components too, which place a file before its section is taken.
Vec3 read_spatial_vector(const Entry& entry) {
  const bool three = entry.value().kind == Value::Kind::array && entry.value().items.size() == 3;
  const std::vector<Entry> components = three ? entry.list() : entry.components();
  Vec3 vector{};
  for (std::size_t axis = 0; axis < components.size(); ++axis) {
    vector[axis] = components[axis].number();
  }
  return vector;
}

void read_placement(const Entry& table, int dimension, ShapeSpec& shape) {
  const bool planar = dimension == 2 && shape.kind != ShapeKind::stl;
  if (const auto rotate = table.find("rotate")) {
    rotate->allow_keys({"angle", "axis", "center"});
    Rotation& rotation = shape.rotation;
    rotation.angle = rotate->at("angle").number();
    if (const auto center = rotate->find("center")) rotation.center = read_spatial_vector(*center);
    if (const auto axis = rotate->find("axis")) {
      rotation.axis = {};
      if (axis->value().kind == Value::Kind::array) {
        rotation.axis = read_spatial_vector(*axis);
      } else {
        rotation.axis[axis->choice(axis_names())] = 1;
      }
      if (norm(rotation.axis) == 0) axis->refuse("must not be zero");
      if (planar && (rotation.axis[0] != 0 || rotation.axis[1] != 0)) {
        axis->refuse("must be z in a 2D case");
      }
    }
  }
  if (const auto translate = table.find("translate")) {
    shape.translate = read_spatial_vector(*translate);
    if (planar && shape.translate[2] != 0) translate->refuse("cannot move along z in a 2D case");
  }
  if (const auto invert = table.find("invert")) shape.invert = invert->boolean();
}

ShapeSpec read_shape(const Entry& table, ShapeKind kind, const Case& setup) {
  ShapeSpec shape;
  shape.kind = kind;
  shape.origin = table.origin();
  switch (kind) {
    case ShapeKind::box:
      shape.box = read_box(table, setup.domain.dimension);
      break;
    case ShapeKind::cylinder:
      if (const auto axis = table.find("axis")) shape.axis = axis->choice(axis_names());
      [[fallthrough]];
    case ShapeKind::sphere:
      shape.center = table.at("center").vector();
      shape.radius = table.at("radius").positive();
      break;
    case ShapeKind::halfspace:
      shape.point = table.at("point").vector();
      shape.normal = table.at("normal").vector();
      if (norm(shape.normal) == 0) table.at("normal").refuse("must not be zero");
      break;
    case ShapeKind::offset:
      shape.body = read_body_name(table.at("body"), setup);
      shape.distance = table.at("distance").positive();
      break;
    case ShapeKind::stl:
      if (const auto sheets = table.find("sheets")) shape.sheets = sheets->boolean();
      [[fallthrough]];
    case ShapeKind::profile:
      shape.file = std::filesystem::absolute(table.at("file").file());
      if (const auto scale = table.find("scale")) shape.scale = scale->positive();
      break;
  }
  read_placement(table, setup.domain.dimension, shape);
  return shape;
}

int read_level(const Entry& entry, const Domain& domain) {
  const auto level = static_cast<int>(entry.integer(1, limits::levels - 1));
  const std::int64_t cells = *std::max_element(domain.cells.begin(), domain.cells.end());
  if (cells << level > limits::cells_per_axis) {
    entry.refuse(fmt::format("{} makes the domain {} finest cells long, more than the limit of {}",
                             level, cells << level, limits::cells_per_axis));
  }
  return level;
}

}  // namespace

void read_bodies(const Entry& root, Case& setup) {
  std::set<std::string> names;
  for (const Entry& table : repeated(root, "body")) {
    const ShapeKind kind = read_kind(table, {"name", "wall"});
    if (kind == ShapeKind::offset) table.at("shape").refuse("cannot be offset, which only refines");
    Body body{read_name(table, names), read_shape(table, kind, setup)};
    if (const auto wall = table.find("wall")) body.wall = wall->choice<WallModel>();
    setup.bodies.push_back(body);
  }
}

void read_refinements(const Entry& root, Case& setup) {
  for (const Entry& table : repeated(root, "refine")) {
    const ShapeKind kind = read_kind(table, {"level"});
    setup.refinements.push_back(
        {read_level(table.at("level"), setup.domain), read_shape(table, kind, setup)});
  }
}

}  // namespace tacet
