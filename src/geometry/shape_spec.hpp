#pragma once

#include <filesystem>
#include <string>

#include "base/error.hpp"
#include "base/vec3.hpp"

namespace tacet {

enum class ShapeKind { box, sphere, cylinder, halfspace, offset, stl };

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
  std::filesystem::path file;  // stl, absolute; a vertex v lies at scale·v + translate
  double scale = 1;            // stl
  Vec3 translate{};            // stl
};

}  // namespace tacet
