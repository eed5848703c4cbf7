#pragma once

#include "kernels/device/function.hpp"
#include "kernels/lattice/node.hpp"
#include "kernels/lists/gather.hpp"

namespace tacet {

/// One node of an interpolation, in each lane.
template <class T>
struct TermLanes {
  Index<T> node;
  T weight;
};

/// A GradientStencil in each lane.
template <class T>
struct StencilLanes {
  Index<T> center;
  Index<T> other[3][2];
  T weight[3][2];
};

/// `primitives(index)` reads a node for each lane, and `center` is what it gives for the centre.
template <class T, class Primitives>
TACET_FUNCTION Differences<T> differences_around(const StencilLanes<T>& stencil,
                                                 const Moments<T>& center,
                                                 const Primitives& primitives) {
  Differences<T> d;
  for (int axis = 0; axis < 3; ++axis) {
    const Moments<T> one = primitives(stencil.other[axis][0]);
    const Moments<T> two = primitives(stencil.other[axis][1]);
    TACET_UNROLL
    for (int m = 0; m < primitive_count; ++m) {
      d.along[axis][m] = stencil.weight[axis][0] * (one[m] - center[m]) +
                         stencil.weight[axis][1] * (two[m] - center[m]);
    }
  }
  return d;
}

}  // namespace tacet
