#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "acoustics/stencil.hpp"
#include "solver/solver.hpp"

namespace tacet {

/// The terms of some points' stencils whose nodes this rank owns. A point's value is the sum of
/// these parts over the ranks, so no rank needs another's nodes.
struct OwnedStencils {
  std::vector<std::int64_t> points;  // that have a term here, ascending
  std::vector<std::int64_t> first;   // the first term of each, and then the end
  std::vector<Term> terms;

  RunSet nodes(int level) const;
};

/// Collective. Each rank builds the stencils of a share of the points and sends the terms to their
/// owners. If `stencil_of` throws on one rank, all do.
OwnedStencils share_stencils(const Solver& solver, std::size_t count,
                             const std::function<Stencil(std::size_t)>& stencil_of);

}  // namespace tacet
