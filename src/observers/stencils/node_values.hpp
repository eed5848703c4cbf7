#pragma once

#include <functional>
#include <vector>

#include "observers/stencils/stencil_table.hpp"
#include "solver/solver.hpp"

// Brings values at nodes to the host, for the writers of files.
namespace tacet {

/// Some numbers at each node, which only the node's owner can read.
struct NodeField {
  int width = 0;
  /// Node by node, for any of this rank's nodes of a level.
  std::function<std::vector<double>(int level, const RunSet& part)> read;
};

/// The stored density and velocity. `solver` must outlive it.
NodeField flow_field(const Solver& solver);

/// Collective. The field at some of a level's nodes, whoever owns them, node by node.
std::vector<double> gather(const Solver& solver, const NodeField& field, int level,
                           const RunSet& nodes);

/// The table's sums for each of `count` points, point by point. Reads each level once.
std::vector<double> weighted_sums(const Mesh& mesh, const NodeField& field,
                                  const StencilTable& stencils, std::size_t count);

/// Collective. The same for stencils that the ranks share, on every rank.
/// Not a number where a stencil is empty.
std::vector<double> interpolate(const Solver& solver, const NodeField& field,
                                const StencilTable& owned, std::size_t count);

}  // namespace tacet
