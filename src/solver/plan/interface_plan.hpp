#pragma once

#include <vector>

#include "case/case.hpp"
#include "interface/lists.hpp"
#include "parallel/communicator.hpp"
#include "parallel/route.hpp"
#include "solver/plan/level_plan.hpp"

namespace tacet {

/// A rank's share of the work between two levels. The fine level's owner does the coupling, so
/// data takes three routes: offers from the coarse level, anchors among the fine level's owners,
/// and returns to the coarse level.
struct InterfacePlan {
  Coupling coupling = Coupling::dc2;
  InterfaceLists lists;
  Route offers;
  Route anchors;
  Route returns;
  std::vector<Index3> shared;     // the node of each of lists.shared
  std::vector<Index3> receivers;  // the coarse nodes that `returns` was asked for
};

/// Collective.
InterfacePlan plan_interface(const Case& setup, const LevelPlan& coarse, const LevelPlan& fine,
                             const Communicator& ranks);

}  // namespace tacet
