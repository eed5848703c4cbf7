#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "mesh/blocks.hpp"
#include "mesh/mesh.hpp"
#include "mesh/run_set.hpp"

namespace tacet {

/// Nodes in a block of this grid along each axis: flat in 2D or in a thin span.
Index3 block_shape(const Grid& grid);

/// Calls `visit` with each part of a run that lies in one row of storage, and so has one owner.
template <class Visit>
void split_at_rows(const Run& run, Visit&& visit) {
  for (int x = run.begin; x < run.end;) {
    const int end = std::min(run.end, (x / block_length + 1) * block_length);
    visit(Run{run.z, run.y, x, end});
    x = end;
  }
}

/// Shares one level's blocks among ranks in equal numbers of nodes, along a Z-order curve through
/// the level's bounding box. The curve visits patches of blocks, a few hundred a rank, so that
/// its size does not grow with the mesh.
class Partition {
 public:
  Partition(const MeshLevel& level, int ranks);

  /// The rank that owns one of the level's nodes.
  int owner(const Index3& node) const;

  /// Those of `nodes`, a part of the level's, that the rank owns.
  RunSet owned(const RunSet& nodes, int rank) const;

 private:
  using Key = std::uint64_t;

  void choose_curve(const IndexBox& bounds);
  Key key(const Index3& patch) const;

  Index3 patch_shape_;
  IndexBox patch_bounds_;
  Index3 bits_{};
  std::vector<int> curve_axes_;  // the axis that each bit of a key halves, the highest first
  std::vector<std::pair<Key, Index3>> patches_;
  std::vector<Key> first_keys_;  // of ranks 1 and up
};

}  // namespace tacet
