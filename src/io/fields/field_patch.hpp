#pragma once

#include <vector>

#include "mesh/numbered_set.hpp"
#include "observers/stencils/node_values.hpp"

namespace tacet {

/// A field on the host, at some nodes of a level and the places of its lattice around them.
class FieldPatch {
 public:
  /// Collective. `reach` is at most 2, and the same on every rank.
  FieldPatch(const Solver& solver, const NodeField& field, int level, const RunSet& nodes,
             int reach);

  /// Null in a body, beyond a face, and in coarser cells away from bodies. `hint` starts as null.
  const double* find(const Index3& place, const Run*& hint) const {
    if (const std::int64_t i = nodes_.number(place, hint); i >= 0) return &values_[i * width_];
    return find_elsewhere(place, hint);
  }

 private:
  const double* find_elsewhere(const Index3& place, const Run*& hint) const;
  void borrow(const Solver& solver, const NodeField& field, int level, const RunSet& missing);

  const Grid& grid_;
  int width_;
  NumberedSet nodes_;
  NumberedSet borrowed_;  // from other levels
  std::vector<double> values_;
  std::vector<double> borrowed_values_;
};

}  // namespace tacet
