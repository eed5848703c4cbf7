#pragma once

#include <cstdint>
#include <vector>

#include "case/case.hpp"
#include "mesh/mesh.hpp"
#include "mesh/rank_share.hpp"

namespace tacet {

/// How one level falls on a number of ranks.
struct LevelLoad {
  std::int64_t most_nodes = 0;  // that one rank owns
  double imbalance = 0;         // most_nodes over the mean, less 1
  double most_halo_bytes = 0;   // that one rank receives in a step of this level
};

/// What a run will need, found without allocating the flow.
struct Load {
  std::vector<LevelLoad> levels;
  double total_bytes = 0;
  double most_bytes = 0;  // on one rank
};

Load predict_load(const Case& setup, const Mesh& mesh, int ranks);

/// The bytes of one of the ranks, for much less work.
double predict_rank_bytes(const Case& setup, const Mesh& mesh, int ranks, int rank);
double predict_rank_bytes(const Case& setup, const Mesh& mesh, const RankShare& share);

}  // namespace tacet
