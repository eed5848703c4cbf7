#pragma once

#include "kernels/device/function.hpp"
#include "kernels/lattice/node.hpp"

namespace tacet {

/// Centred or one-sided differences at an irregular node: along each axis, a weighted sum of two
/// other nodes' departures from this one.
template <class Reference>
struct GradientStencil {
  Reference center{};
  Reference other[3][2] = {};
  float weight[3][2] = {};
};

/// `primitive(reference, m)` reads a node.
template <class Real, class Reference, class Primitive>
TACET_FUNCTION Differences<Real> differences(const GradientStencil<Reference>& stencil,
                                             Primitive&& primitive) {
  Differences<Real> d;
  TACET_UNROLL
  for (int axis = 0; axis < 3; ++axis) {
    TACET_UNROLL
    for (int m = 0; m < primitive_count; ++m) {
      const Real center = primitive(stencil.center, m);
      d.along[axis][m] = stencil.weight[axis][0] * (primitive(stencil.other[axis][0], m) - center) +
                         stencil.weight[axis][1] * (primitive(stencil.other[axis][1], m) - center);
    }
  }
  return d;
}

template <class Real>
TACET_FUNCTION Differences<Real> differences_in(const Real* level,
                                                const GradientStencil<Slot>& stencil) {
  return differences<Real>(stencil, [=](Slot slot, int m) { return level[address(slot, m)]; });
}

}  // namespace tacet
