#pragma once

#include <deque>

#include "mesh/local_level.hpp"
#include "mesh/mesh.hpp"
#include "mesh/partition.hpp"

namespace tacet {

/// The partition of every level of a mesh, and one rank's part of each.
class RankShare {
 public:
  /// The mesh's levels must outlive it. Moving the mesh leaves them in place.
  RankShare(const Mesh& mesh, int ranks, int rank) {
    for (const MeshLevel& level : mesh.levels) {
      locals_.emplace_back(level, partitions_.emplace_back(level, ranks), rank);
    }
  }
  RankShare(const RankShare&) = delete;
  RankShare& operator=(const RankShare&) = delete;

  const LocalLevel& local(int level) const { return locals_[level]; }

 private:
  std::deque<Partition> partitions_;  // which the local levels point to
  std::deque<LocalLevel> locals_;
};

}  // namespace tacet
