#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "observers/stencils/stencil.hpp"
#include "solver/solver.hpp"

namespace tacet {

/// The stencils of some numbered points, or parts of them.
struct StencilTable {
  std::vector<std::int64_t> points;    // that have a term here, ascending
  std::vector<std::int64_t> first{0};  // the first term of each, and then the end
  std::vector<Term> terms;

  /// Points come in ascending order.
  void add(std::int64_t point, const Term& term);
  RunSet nodes(int level) const;
};

/// Collective. The terms whose nodes this rank owns: a point's value is the sum of these parts over
/// the ranks, so no rank needs another's nodes. Each rank builds the stencils of a share of the
/// points. If `stencil_of` throws on one rank, all do.
StencilTable share_stencils(const Solver& solver, std::size_t count,
                            const std::function<Stencil(std::size_t)>& stencil_of);

}  // namespace tacet
