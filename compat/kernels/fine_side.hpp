#pragma once

#include "compat/kernels/coarse_side.hpp"
#include "interface/lists.hpp"
#include "interface/rescaling.hpp"
#include "kernels/bulk/prefetch.hpp"
#include "kernels/device/array.hpp"

namespace tacet {

/// The anchors of one fine step. Their flux is the off-equilibrium part, on their own level.
template <class Real>
struct Anchors {
  Array<Moments<Real>> fine;
  Array<TwoTimes<Real>> offers;
  int substep;

  KOKKOS_INLINE_FUNCTION const Moments<Real>& operator[](Anchor anchor) const {
    return anchor < 0 ? offers(~anchor).at[substep] : fine(anchor);
  }
};

/// Centred differences on the coarse lattice, rescaled to the fine one: section 3.3, steps 2f and
/// 3d, eqs. (25) and (26).
template <class Real>
struct TakeGradients {
  Array<GradientPoint> points;
  Anchors<Real> anchors;
  LevelPair<Real> physics;
  Array<SharedState<Real>> states;
  Array<Differences<Real>> gradients;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const GradientPoint& point = points(index);
    const Differences<Real> d = scaled(
        differences<Real>(point.stencil, [&](Anchor anchor, int m) { return anchors[anchor][m]; }),
        Real(0.5));
    gradients(index) = d;
    if (physics.fine.vreman > 0 && point.shared >= 0) {
      states(point.shared).rescaling = physics.rescaling(d);
    }
  }
};

/// Interpolates the rim from the anchors (steps 2g and 3e), and collides it (steps 2h and 3g).
template <class Real>
struct FinishRim {
  Array<RimNode> nodes;
  Array<InterpolationTerm> terms;
  Anchors<Real> anchors;
  Array<Differences<Real>> gradients;
  LevelPair<Real> physics;
  Real* fine;

  KOKKOS_INLINE_FUNCTION Differences<Real> mean_gradient(const RimNode& node) const {
    Differences<Real> sum{};
    for (int n = 0; n < node.gradient_count; ++n) {
      const Differences<Real>& d = gradients(node.gradients[n]);
      for (int axis = 0; axis < 3; ++axis) {
        for (int m = 0; m < primitive_count; ++m) sum.along[axis][m] += d.along[axis][m];
      }
    }
    return scaled(sum, Real(1) / static_cast<Real>(node.gradient_count));
  }

  TACET_FETCH void fetch(std::int64_t index) const { fetch_node(fine, nodes(index).slot); }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const RimNode& node = nodes(index);
    const Differences<Real> d = mean_gradient(node);
    const Real rescaling = physics.rescaling(d);
    Moments<Real> state{};
    for (int n = 0; n < node.term_count; ++n) {
      const InterpolationTerm term = terms(node.first_term + n);
      const Moments<Real>& anchor = anchors[term.anchor];
      const Real flux_weight = term.anchor < 0 ? term.weight * rescaling : term.weight;
      TACET_UNROLL
      for (int m = 0; m < moment_count; ++m) {
        state[m] += (m < primitive_count ? term.weight : flux_weight) * anchor[m];
      }
    }
    store(fine, node.slot,
          collide_node(with_equilibrium(state, physics.fine), d, physics.fine,
                       node.from_differences));
  }
};

/// The coarse state of shared nodes, after collision: steps 3f and 3g.
template <class Real>
struct ReturnShared {
  Array<SharedReturn> nodes;
  Array<GradientPoint> points;
  Array<Moments<Real>> anchors;
  Array<Differences<Real>> gradients;
  LevelPair<Real> physics;
  Array<Moments<Real>> returns;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t row) const {
    const SharedReturn node = nodes(row);
    returns(row) = physics.collide_as_coarse(anchors(points(node.gradient).stencil.center),
                                             gradients(node.gradient), node.from_differences);
  }
};

}  // namespace tacet
