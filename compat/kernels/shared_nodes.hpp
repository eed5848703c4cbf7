#pragma once

#include "compat/kernels/coarse_side.hpp"
#include "compat/kernels/finish_node.hpp"
#include "interface/lists.hpp"
#include "interface/newton.hpp"
#include "interface/rescaling.hpp"
#include "kernels/bulk/prefetch.hpp"
#include "kernels/bulk/sponge_rows.hpp"
#include "kernels/device/array.hpp"
#include "kernels/lattice/populations.hpp"

namespace tacet {

/// Solves the direct-coupling condition at each shared node: steps 2e and 3c.
template <class Real>
struct SolveShared {
  Array<SharedNode> nodes;
  Array<GammaShape<Real>> shapes;
  Array<FaceRule> rules;
  Array<Populations<Real>> taps;
  Array<TwoTimes<Real>> offers;
  const Real* previous;
  int substep;
  Physics<Real> physics;
  Array<SharedState<Real>> states;
  Array<Sources<Real>> sources;  // empty but for DC3
  SpongeTargets<Real> targets = {};

  TACET_FETCH void fetch(std::int64_t index) const { fetch_item(taps(nodes(index).tap)); }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const SharedNode node = nodes(index);
    const GammaShape<Real>& shape = shapes(node.shape);
    SharedState<Real>& state = states(index);

    // Coarse populations were under way for two fine steps, so they owe one more of each source.
    const Damping<Real> sponge = sponge_of(node.finish, targets.at(node.slot));
    const Moments<Real>& coarse = offers(node.offer).at[substep];
    CouplingSystem<Real> system{shape, physics, sum_subset(taps(node.tap), ~shape.from_coarse),
                                1 - state.rescaling};
    const Real weight = state.rescaling * (sponge.target == nullptr ? sponge.keep : 1);
    TACET_UNROLL
    for (int m = 0; m < moment_count; ++m) system.sums[m] += weight * coarse[m];
    if (physics.forced || sponge.target != nullptr) {
      Moments<Real> gained = state.node;
      apply_sources(gained, physics, sponge);
      system.add_coarse_equilibrium(gained, state.rescaling);
      system.add_coarse_equilibrium(state.node, -weight);
    }

    Moments<Real> result = state.node;
    const int iterations = system.solve(result);
    if (iterations > state.iterations) state.iterations = static_cast<Real>(iterations);
    finish_node(result, node.finish, rules.data(), previous, physics, sponge.target);
    state.node = without_equilibrium(result, physics);
    if (sources.size() == 0) return;
    for (int m = 0; m < primitive_count; ++m) state.node[m] += sources(index).primitives[m];
  }
};

/// The reference state of step 1.
template <class Real>
struct StartShared {
  Array<SharedNode> nodes;
  const Real* fine;
  LevelPair<Real> physics;
  Array<SharedState<Real>> states;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    states(index) = {without_equilibrium(load(fine, nodes(index).slot), physics.fine),
                     physics.rescaling(Differences<Real>{}), 0};
  }
};

/// Gathers the anchors that the fine level supplies, for the stencils of section 3.3.
template <class Real>
struct GatherAnchors {
  Array<Slot> sources;
  Array<SharedState<Real>> states;
  const Real* fine;
  Physics<Real> physics;
  Array<Moments<Real>> anchors;

  TACET_FETCH void fetch(std::int64_t row) const {
    if (sources(row) >= 0) fetch_node(fine, sources(row));
  }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t row) const {
    const Slot source = sources(row);
    anchors(row) =
        source < 0 ? states(~source).node : without_equilibrium(load(fine, source), physics);
  }
};

}  // namespace tacet
