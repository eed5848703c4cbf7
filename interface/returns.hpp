#pragma once

#include "interface/rim.hpp"

namespace tacet {

/// A SharedReturn in each lane.
template <class T>
struct ReturnLanes {
  Index<T> anchor;
  Index<T> gradient;
  Index<T> row;
};

struct ReturnKind {
  bool from_differences = false;
};

/// The coarse state of shared nodes, after collision: steps 3f and 3g.
template <class Real>
struct CollideAsCoarse {
  List<ReturnLanes, ReturnKind, Real> list;
  LevelPair<Real> levels;
  const Moments<Real>* anchors = nullptr;
  const Differences<Real>* gradients = nullptr;
  Moments<Real>* returns = nullptr;

  template <class T>
  TACET_FUNCTION void fetch(const Batch<T>& batch) const {
    fetch_items(returns, batch.read(list).row);
  }

  template <class T>
  TACET_FUNCTION void operator()(const Batch<T>& batch) const {
    const ReturnLanes<T>& node = batch.read(list);
    Differences<T> d{};
    add_gradients(gradients, node.gradient, splat<T>(1), d);
    scatter_moments(
        items<Real>(returns, node.row),
        widened<T>(levels).collide_as_coarse(gather_moments<T>(items<Real>(anchors, node.anchor)),
                                             d, batch.kind(list).from_differences));
  }
};

template <class Real>
struct ReceiveReturns {
  List<NodeRow, OneKind, Real> list;
  const Moments<Real>* returns = nullptr;
  Real* coarse = nullptr;

  template <class T>
  TACET_FUNCTION void fetch(const Batch<T>& batch) const {
    NodesAt<T>(batch.read(list).slot).fetch(coarse);
  }

  template <class T>
  TACET_FUNCTION void operator()(const Batch<T>& batch) const {
    const NodeRow<T>& node = batch.read(list);
    NodesAt<T>(node.slot).store(coarse, gather_moments<T>(items<Real>(returns, node.row)));
  }
};

}  // namespace tacet
