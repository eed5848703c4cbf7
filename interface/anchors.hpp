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
  const Moments<Real>* rows = nullptr;
  int first_coarse = 0;  // the fine level's come before it

  /// The first `count` moments of a row for each lane.
  template <class T, int count = primitive_count>
  TACET_FUNCTION Moments<T> at(const Index<T>& index) const {
    return gather_moments<T, count>(items<Real>(rows, index));
  }
};

/// Where an anchor comes from, and so what the `slot` of its NodeRow counts.
enum class AnchorKind { fine_node, shared_node, offer };

/// Gathers the anchors, for the stencils of section 3.3.
template <class Real>
struct FillAnchors {
  List<NodeRow, AnchorKind, Real> list;
  Physics<Real> level_physics;
  const Real* fine = nullptr;
  const SharedState<Real>* states = nullptr;
  const TwoTimes<Real>* offers = nullptr;
  int substep = 0;
  Moments<Real>* anchors = nullptr;

  template <class T>
  TACET_FUNCTION void fetch(const Batch<T>& batch) const {
    const NodeRow<T>& source = batch.read(list);
    fetch_items(anchors, source.row);
    if (batch.kind(list) == AnchorKind::fine_node) NodesAt<T>(source.slot).fetch(fine);
    if (batch.kind(list) == AnchorKind::offer) fetch_items(offers, source.slot);
  }

  template <class T>
  TACET_FUNCTION Moments<T> value(AnchorKind kind, const Index<T>& source) const {
    if (kind == AnchorKind::fine_node) {
      return without_equilibrium(NodesAt<T>(source).load(fine), widened<T>(level_physics));
    }
    if (kind == AnchorKind::shared_node) return gather_moments<T>(items<Real>(states, source));
    return gather_moments<T>(items<Real>(offers, source, substep * moment_count));
  }

  template <class T>
  TACET_FUNCTION void operator()(const Batch<T>& batch) const {
    const NodeRow<T>& source = batch.read(list);
    scatter_moments(items<Real>(anchors, source.row), value<T>(batch.kind(list), source.slot));
  }
};

}  // namespace tacet
