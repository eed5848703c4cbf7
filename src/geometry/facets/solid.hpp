#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "geometry/facets/box_tree.hpp"
#include "geometry/facets/shells.hpp"
#include "geometry/shape.hpp"

namespace tacet {

/// The point of a facet that is closest to another.
struct Foot {
  int facet = 0;
  Vec3 position{};
};

/// Which sides of a facet lie outside the solid: none where it is buried, both on a bare sheet.
struct OpenSides {
  bool front = false;
  bool back = false;

  bool any() const { return front || back; }
};

/// The union of what the shells of a mesh enclose.
class Solid {
 public:
  /// `tolerance` is how far a vertex may lie from where it was meant to.
  Solid(TriangleMesh mesh, Shells shells, double tolerance);

  const TriangleMesh& mesh() const { return mesh_; }
  const Shells& shells() const { return shells_; }
  const BoxTree& tree() const { return tree_; }
  double tolerance() const { return tolerance_; }

  /// By counting crossings alone: a point on the surface may fall either way.
  std::vector<IndexRange> ranges_enclosed(const PointRow& row) const;
  bool encloses(const Vec3& point) const;

  /// Null for a facet too thin to have a direction.
  std::optional<Vec3> normal(int facet) const;
  OpenSides open_sides(const Foot& foot) const;

  /// Among the facets that have a normal and are accepted. Of those that meet at the closest point,
  /// it is the one that faces `point` best.
  std::optional<Foot> closest(const Vec3& point,
                              const std::function<bool(const Foot&)>& accept = {}) const;

  /// The share of the way at which a segment first passes through a facet that is accepted.
  std::optional<double> first_crossing(const Vec3& from, const Vec3& to,
                                       const std::function<bool(const Foot&)>& accept = {}) const;

  /// For a solid that holds the fluid: a bare sheet then has open sides inside it, and not outside.
  void open_sheets_inside() { sheets_open_inside_ = true; }

 private:
  TriangleMesh mesh_;
  Shells shells_;
  BoxTree tree_;
  double tolerance_;
  bool sheets_open_inside_ = false;
};

}  // namespace tacet
