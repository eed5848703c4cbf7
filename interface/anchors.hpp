#pragma once

#include "interface/lists.hpp"
#include "interface/offers.hpp"
#include "kernels/lists/batch.hpp"
#include "kernels/lists/gather.hpp"
#include "kernels/lists/watch.hpp"

namespace tacet {

/// The anchors of one fine step. Their flux is the off-equilibrium part, on their own level.
template <class Real>
struct AnchorRows {
  const Moments<Real>* fine = nullptr;
  const TwoTimes<Real>* offers = nullptr;
  int substep = 0;

  /// The first `count` moments of an Anchor for each lane.
  template <class T, int count = primitive_count>
  TACET_FUNCTION Moments<T> at(const Index<T>& anchors) const {
    const auto* offered = reinterpret_cast<const Moments<Real>*>(offers) + substep;
    return gather_moments<T, count>([&](int lane) {
      const std::int64_t anchor = in_lane(anchors, lane);
      // Without a branch, which no processor could foresee.
      const std::int64_t coarse = anchor >> 63;
      const Moments<Real>* const rows[2] = {offered, fine};
      return &rows[1 + coarse][(anchor ^ coarse) << -coarse].density;
    });
  }
};

struct AnchorKind {
  bool shared = false;  // `slot` then is the index of a shared node
};

/// Gathers the anchors that the fine level supplies, for the stencils of section 3.3.
template <class Real>
struct FillAnchors {
  List<NodeRow, AnchorKind, Real> list;
  Physics<Real> level_physics;
  const SharedState<Real>* states = nullptr;
  Moments<Real>* anchors = nullptr;
  const Real* fine = nullptr;

  template <class T>
  TACET_FUNCTION void operator()(const Batch<T>& batch) const {
    const NodeRow<T>& source = batch.read(list);
    const Moments<T> node =
        batch.kind(list).shared
            ? gather_moments<T>(items<Real>(states, source.slot))
            : without_equilibrium(NodesAt<T>(source.slot).load(fine), widened<T>(level_physics));
    scatter_moments(items<Real>(anchors, source.row), node);
  }
};

}  // namespace tacet
