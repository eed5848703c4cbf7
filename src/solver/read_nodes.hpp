#pragma once

#include <vector>

#include "solver/solver.hpp"

namespace tacet {

/// The slots of some of the rank's nodes, in the order of the set.
inline std::vector<Slot> slots_of(const LocalLevel& local, const RunSet& nodes) {
  std::vector<Slot> slots;
  slots.reserve(nodes.size());
  local.for_each_stretch(nodes, [&](const Index3& /*first*/, Slot slot, int count) {
    for (int i = 0; i < count; ++i) slots.push_back(slot + i);
  });
  return slots;
}

/// The first `moments` stored moments of some of the rank's nodes, node by node.
inline std::vector<double> read_nodes(const Solver& solver, int level, const RunSet& nodes,
                                      int moments) {
  if (nodes.empty()) return {};
  return solver.read(level, slots_of(solver.local(level), nodes), moments);
}

}  // namespace tacet
