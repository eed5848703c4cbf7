#pragma once

#include <optional>
#include <string>
#include <vector>

#include "case/case.hpp"
#include "mesh/mesh.hpp"

namespace tacet {

/// A rigid plane without ends. The sound before it is that of the sources and their mirror images.
struct Mirror {
  Vec3 point{};
  Vec3 normal{};  // unit, into the fluid
  std::string name;
  bool is_wall = true;  // otherwise a plane of symmetry, with the other half of the model behind
  bool is_touched = false;  // the far field's surface ends on it

  double height_of(const Vec3& place) const { return dot(place - point, normal); }
  Vec3 image_of(const Vec3& place) const { return place - 2 * height_of(place) * normal; }
  double least_height_of(const Box& box) const;
  bool coincides(const Mirror& other, const Mesh& mesh) const;
};

/// What lies this close to a mirror lies on it.
double mirror_tolerance(const Mesh& mesh);

/// The `wall` or `slip` face as a mirror; nothing for other kinds, or if bodies cover it.
std::optional<Mirror> face_mirror(const Case& setup, const Mesh& mesh, int face);

/// Whether the body holds a corner of the domain, as any ground does.
bool may_be_ground(const Case& setup, const Mesh& mesh, std::size_t body);

/// The plane of these panels of a body, if they have but one and the domain is solid behind it.
std::optional<Mirror> ground_mirror(const Case& setup, const Mesh& mesh, std::size_t body,
                                    const std::vector<SurfacePanel>& panels);

/// Those that stand at right angles to each other, and so have a finite set of images. Warns of
/// what is left out, of a stream that crosses a mirror, and of observers behind a wall.
std::vector<Mirror> choose_mirrors(const Case& setup, const Mesh& mesh, const FarField& far,
                                   const std::vector<Mirror>& candidates,
                                   std::vector<std::string>& warnings);

/// The place and its 2^n - 1 images. The first lies before all the mirrors.
std::vector<Vec3> images_of(Vec3 place, const std::vector<Mirror>& mirrors);

}  // namespace tacet
