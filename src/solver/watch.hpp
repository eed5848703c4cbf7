#pragma once

#include <vector>

#include "kernels/lists/watch.hpp"
#include "mesh/local_level.hpp"
#include "solver/list_store.hpp"

namespace tacet {

/// Copies of the density and velocity of some nodes of a level, as of its last step.
template <class Real>
class Watch {
 public:
  Watch(const LocalLevel& local, LoopShape shape, const std::vector<Slot>& slots);

  Watched<Real> copies() const { return {copies_.data()}; }

  /// Takes them early, once the owned nodes have their primitives of this step.
  void take(const Real* level);
  /// Takes what is still missing, once the ghosts have theirs too.
  void before_sweep(const Real* level);
  /// After a change to the level from outside.
  void forget() { has_owned_ = false; }

 private:
  void copy(const List<NodeRow, OneKind, Real>& nodes, const Real* level) const;

  ListStore<Real> store_;
  List<NodeRow, OneKind, Real> owned_;
  List<NodeRow, OneKind, Real> ghosts_;
  Array<Primitives<Real>> copies_;
  bool has_owned_ = false;
};

}  // namespace tacet
