#pragma once

#include <memory>

#include "mesh/rank_share.hpp"
#include "solver/solver.hpp"

namespace tacet {

/// A mesh that has been shared out among the ranks, with this rank's share of it.
struct SharedMesh {
  Mesh mesh;
  std::shared_ptr<const RankShare> share;
};

/// Spares the solver a partition of its own. `setup` and `shared` must outlive it.
std::unique_ptr<Solver> make_solver(const Case& setup, const SharedMesh& shared,
                                    const Communicator& ranks, const SolverOptions& options = {});

}  // namespace tacet
