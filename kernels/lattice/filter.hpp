#pragma once

#include "kernels/device/function.hpp"
#include "kernels/lattice/collision.hpp"
#include "kernels/lattice/node.hpp"

// Momentum that alternates from node to node along its own axis is untouched by any collision, and
// grows in a fast oblique stream. This filter, which is not in the paper, damps it: a diffusion
// over one spacing, less the same over two, which leaves a term of fourth order.
namespace tacet {

/// As `relax`. `around(a)` is the sum of the velocity along axis `a` at the two neighbours on it.
template <class T, class Node, class Gradient, class Around, int axes>
TACET_FUNCTION Moments<T> relax_filtered(const Node& node, const Gradient& d, const Around& around,
                                         T filter, const Relaxation<T>& weights,
                                         const Physics<T, axes>& physics) {
  using Real = Scalar<T>;
  const auto diffused = [&](int m) {
    const T value = node(m);
    return m == 0 || m >= primitive_count ? value
                                          : value + filter * (around(m - 1) - Real(2) * value);
  };
  Moments<T> after = relax(diffused, d, weights, physics);
  const T back = Real(0.5) * filter * weights.fresh;
  TACET_UNROLL
  for (int a = 0; a < 3; ++a) after.flux[a] += back * d(a, 1 + a);
  return after;
}

}  // namespace tacet
