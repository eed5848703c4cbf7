#pragma once

#include <filesystem>
#include <string>

#include "base/error.hpp"
#include "base/vec3.hpp"

namespace tacet {

enum class ShapeKind { box, sphere, cylinder, halfspace, offset, stl, profile };

/// Anticlockwise about `axis` through `center`.
struct Rotation {
  double angle = 0;    // in degrees
  Vec3 axis{0, 0, 1};  // of any length but 0
  Vec3 center{};
};

/// A shape as the case file gives it, in metres. Only the members of its kind are meaningful.
struct ShapeSpec {
  ShapeKind kind = ShapeKind::box;
  Origin origin;
  Box box;                     // box
  Vec3 center{};               // sphere, cylinder
  double radius = 0;           // sphere, cylinder
  int axis = 2;                // cylinder, which has no ends
  Vec3 point{};                // halfspace: inside where (x - point)·normal < 0
  Vec3 normal{};               // halfspace
  std::string body;            // offset: all within `distance` of that body, its inside included
  double distance = 0;         // offset
  std::filesystem::path file;  // stl, profile; absolute
  double scale = 1;            // stl, profile
  Vec3 translate{};            // stl, profile
  Rotation rotation;           // any kind; after `scale` and before `translate`
  bool invert = false;         // any kind: inside and outside change places
  bool sheets = false;         // stl: a surface around no volume is a wall with fluid on both sides
};

}  // namespace tacet
