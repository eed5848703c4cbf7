#pragma once

#include <array>
#include <optional>

#include "base/vec3.hpp"
#include "case/case.hpp"
#include "mesh/run_set.hpp"

namespace tacet {

/// The uniform lattice of one level over the whole domain. Nodes sit on the corners of cells, so
/// they lie on the faces of the domain; a periodic axis leaves out its last one. Cell i lies
/// between nodes i and i + 1. A 2D grid is one node thick and periodic along z.
struct Grid {
  Grid(const Domain& domain, int level);

  int dimension;
  Vec3 origin;
  double spacing;
  Index3 cells{};
  Index3 nodes{};
  std::array<bool, 3> periodic;

  Vec3 position(const Index3& node) const;
  Vec3 cell_center(const Index3& cell) const;

  /// The node's periodic image in the domain; nothing beyond any other face.
  std::optional<Index3> wrap(const Index3& node) const;
  /// As `wrap`, for a cell.
  std::optional<Index3> wrap_cell(const Index3& cell) const;
  /// Wraps around periodic faces and stops at the others.
  int fold(int coordinate, int axis) const;
  Index3 fold(const Index3& node) const;

  /// How many cells of the next level a cell holds along each axis.
  Index3 split() const { return {2, 2, dimension == 3 ? 2 : 1}; }

  /// The nodes or cells within `reach` of a member along every axis.
  RunSet nodes_near(const RunSet& set, int reach) const;
  RunSet cells_near(const RunSet& set, int reach) const;
  /// The members and the nodes one lattice link away.
  RunSet lattice_neighbors(const RunSet& set) const;
  /// The nodes on the corners of the cells.
  RunSet corners(const RunSet& set) const;
  /// The nodes on a face (2·axis + side), as a box.
  IndexBox face(int number) const;
};

inline Vec3 as_point(const Index3& index) {
  return {1.0 * index[0], 1.0 * index[1], 1.0 * index[2]};
}

/// `index` moved `count` steps along `axis`.
inline Index3 moved(Index3 index, int axis, int count) {
  index[axis] += count;
  return index;
}

/// The same place on the next finer and on the next coarser level.
inline Index3 doubled(const Index3& node) { return {2 * node[0], 2 * node[1], 2 * node[2]}; }
inline Index3 halved(const Index3& node) { return {node[0] / 2, node[1] / 2, node[2] / 2}; }
inline bool is_even(const Index3& node) { return ((node[0] | node[1] | node[2]) & 1) == 0; }

}  // namespace tacet
