#pragma once

#include "kernels/lists/batch.hpp"
#include "kernels/lists/gather.hpp"
#include "kernels/lists/stencil.hpp"

// A sweep may overwrite the state, so the density and velocity of the nodes that lists read beside
// their own are copied out first. There they lie side by side, which also makes them quick to read.
namespace tacet {

template <class Real>
struct Primitives {
  Real values[primitive_count];
};

/// Reads those copies.
template <class Real>
struct Watched {
  const Primitives<Real>* copies = nullptr;

  template <class T>
  TACET_FUNCTION Moments<T> at(const Index<T>& index) const {
    return gather_moments<T, primitive_count>(items<Real>(copies, index));
  }

  template <class T>
  TACET_FUNCTION Differences<T> differences(const StencilLanes<T>& stencil) const {
    return differences_around(stencil, at<T>(stencil.center),
                              [&](const Index<T>& index) { return at<T>(index); });
  }
};

/// A node of a level, and the row of some array that goes with it.
template <class T>
struct NodeRow {
  Index<T> slot;
  Index<T> row;
};

template <class Real>
struct CopyWatched {
  List<NodeRow, OneKind, Real> list;
  const Real* level;
  Primitives<Real>* copies;

  template <class T>
  TACET_FUNCTION void fetch(const Batch<T>& batch) const {
    NodesAt<T>(batch.read(list).slot).template fetch<0, primitive_count>(level);
  }

  template <class T>
  TACET_FUNCTION void operator()(const Batch<T>& batch) const {
    const NodeRow<T>& node = batch.read(list);
    const Moments<T> state = NodesAt<T>(node.slot).template load<0, primitive_count>(level);
    scatter<primitive_count, T>(items<Real>(copies, node.row), [&](int m) { return state[m]; });
  }
};

}  // namespace tacet
