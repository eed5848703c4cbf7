#pragma once

#include <cstdint>
#include <vector>

#include "geometry/shape.hpp"
#include "mesh/grid.hpp"
#include "mesh/numbered_set.hpp"

namespace tacet {

/// The walls with fluid on both sides, as one level sees them. No solid node marks them, so
/// whatever reads one node for another has to ask here.
class Sheets {
 public:
  explicit Sheets(const Grid& grid) : grid_(grid) {}

  /// Every wall of `bodies` counts, so that a closed part thinner than a cell is tight too.
  void set_bodies(std::vector<ShapePtr> bodies);
  void find_cut_links(const RunSet& fluid);

  bool empty() const { return bodies_.empty(); }

  /// The fluid nodes with a link through a sheet to another fluid node.
  const RunSet& nodes() const { return nodes_.set(); }

  /// Whether a sheet cuts the link between two neighbouring fluid nodes.
  bool cuts(const Index3& node, const Index3& neighbor) const;

  /// Whether one lies on the shortest straight way between any two nodes.
  bool separates(const Index3& node, const Index3& other) const;

  /// The same between points in spacings from the grid's origin, also beyond a periodic face.
  bool lies_between(const Vec3& from, const Vec3& to) const;

 private:
  Index3 shortest_way(const Index3& node, const Index3& other) const;
  std::uint32_t bit_of(const Index3& node, const Index3& neighbor) const;
  bool is_crossed(const Vec3& from, const Vec3& to, int axis) const;

  Grid grid_;
  std::vector<ShapePtr> bodies_;
  NumberedSet nodes_;
  std::vector<std::uint32_t> cut_links_;  // for each of the nodes, a bit for each neighbour
};

}  // namespace tacet
