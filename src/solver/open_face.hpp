#pragma once

#include <cstdint>
#include <vector>

#include "kernels/boundary/open_face.hpp"
#include "solver/level.hpp"
#include "solver/list_store.hpp"
#include "solver/plan/open_plan.hpp"

namespace tacet {

/// The wave that enters one level through an open face, on this rank.
template <class Real>
class OpenFace {
 public:
  OpenFace(const Case& setup, Level<Real>& level, int number, int face,
           std::vector<OpenNode> nodes);

  /// Once the level has its initial state.
  void start();
  /// After the level's sweep of that number, and before the lists finish the nodes.
  void advance(std::int64_t step);
  StoredArray stored_array() const;

 private:
  const Level<Real>& level_;
  int number_;
  int face_;
  std::vector<OpenNode> nodes_;
  ListStore<Real> store_;
  Array<OpenState<Real>> states_;
  AdvanceOpenFace<Real> advance_;
};

}  // namespace tacet
