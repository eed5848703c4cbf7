#pragma once

#include "kernels/boundary/collide.hpp"
#include "kernels/boundary/complete.hpp"
#include "solver/plan/boundary_plan.hpp"
#include "solver/plan/packing.hpp"

namespace tacet {

/// Each gives a kernel with its lists filled in, and nothing else.
template <class Real>
CompleteNodes<Real> pack_completion(const BoundaryPlan& plan, const Packing<Real>& packing,
                                    WatchList& watch);
template <class Real>
CollideNodes<Real> pack_collisions(const BoundaryPlan& plan, const Packing<Real>& packing,
                                   WatchList& watch);

}  // namespace tacet
