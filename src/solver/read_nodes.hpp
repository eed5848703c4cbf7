#pragma once

#include <vector>

#include "solver/solver.hpp"

namespace tacet {

/// The first `moments` stored moments of some of the rank's nodes, node by node.
inline std::vector<double> read_nodes(const Solver& solver, int level, const RunSet& nodes,
                                      int moments) {
  if (nodes.empty()) return {};
  return solver.read(level, solver.local(level).slots(nodes), moments);
}

}  // namespace tacet
