#pragma once

#include <functional>
#include <vector>

#include "kernels/bulk/gradient_stencil.hpp"
#include "kernels/lattice/lattice.hpp"
#include "mesh/grid.hpp"

namespace tacet {

/// The node from which population `i` arrives at `node`, before wrapping.
inline Index3 upstream(const Index3& node, int i) {
  return {node[0] - lattice::velocity(i, 0), node[1] - lattice::velocity(i, 1),
          node[2] - lattice::velocity(i, 2)};
}

/// Says whether a node inside the domain can be read.
using Availability = std::function<bool(const Index3&)>;

/// Differences over nodes `stride` apart: centred where possible, else one-sided at second order,
/// else at first.
GradientStencil<Index3> gradient_stencil(const Grid& grid, const Index3& node, int stride,
                                         const Availability& available);

/// Turns a one-sided difference of second order into one of first, which amplifies less noise.
void lower_order(GradientStencil<Index3>& stencil, int axis);

/// The stencil with each node replaced by `reference(node)`.
template <class Reference, class Convert>
GradientStencil<Reference> referenced(const GradientStencil<Index3>& stencil, Convert&& reference) {
  GradientStencil<Reference> result;
  result.center = reference(stencil.center);
  for (int axis = 0; axis < 3; ++axis) {
    for (int k = 0; k < 2; ++k) {
      result.other[axis][k] = reference(stencil.other[axis][k]);
      result.weight[axis][k] = stencil.weight[axis][k];
    }
  }
  return result;
}

struct WeightedNode {
  Index3 node{};
  double weight = 0;
  bool adjacent = false;  // a corner of the coarse edge or face that the interpolated node is on
};

/// Interpolates a node on a coarse edge or face from nodes with even coordinates: by the centred
/// (-1, 9, 9, -1)/16 along each odd axis, at lower order only where a body or face cuts that off.
std::vector<WeightedNode> interpolation_stencil(const Grid& grid, const Index3& node,
                                                const Availability& available);

}  // namespace tacet
