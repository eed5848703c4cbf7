#pragma once

#include "compat/kernels/finish_node.hpp"
#include "kernels/boundary/boundary_lists.hpp"
#include "kernels/boundary/link_weights.hpp"
#include "kernels/boundary/wall_lists.hpp"
#include "kernels/bulk/prefetch.hpp"
#include "kernels/bulk/sponge_rows.hpp"
#include "kernels/device/array.hpp"
#include "kernels/lattice/collision.hpp"
#include "kernels/lattice/populations.hpp"

namespace tacet {

/// Fills in the tapped populations that come from a body or from beyond a face, and from them the
/// node's new state, before collision.
template <class Real>
struct CompleteBoundary {
  Array<BoundaryNode> nodes;
  Array<WallLink> links;
  Array<FaceRule> rules;
  Array<GradientStencil<Slot>> stencils;
  Array<Populations<Real>> taps;
  const Real* previous;  // holds these nodes after collision
  Real* current;
  Physics<Real> physics;
  Populations<Real> stream;  // the free stream's own populations
  Push<Real>* pushes;        // null when no force is wanted
  SpongeTargets<Real> targets = {};

  /// How often a population counts once it is mirrored in the node's faces.
  KOKKOS_INLINE_FUNCTION static Real copies_of(const BoundaryNode& node, int i) {
    Real copies = 1;
    for (int a = 0; a < 3; ++a) copies *= node.mirror[a] * lattice::velocity(i, a) != 0 ? 2 : 1;
    return copies;
  }

  /// What the body force adds to a population in a step.
  KOKKOS_INLINE_FUNCTION Real gain(int i) const {
    return static_cast<Real>(3 * lattice::weight(i)) * lattice::project(i, physics.acceleration);
  }

  /// Interpolated bounce-back, which puts the wall at its true place along each link.
  KOKKOS_INLINE_FUNCTION void bounce_back(const BoundaryNode& node, Real* f) const {
    const Populations<Real> leaving = populations(load(previous, node.slot), physics);
    Real leak = 0;
    for (int n = 0; n < node.link_count; ++n) {
      const WallLink link = links(node.first_link + n);
      const int in = link.population;
      const int out = lattice::opposite(in);
      const Real reflected = leaving.f[out] + (stream.f[out] - stream.f[in]);
      const LinkWeights<Real> weights = link_weights<Real>(link);
      f[in] = reflected + weights.own * (leaving.f[in] - reflected);
      if (link.has_opposite) f[in] += weights.behind * (f[out] - leaving.f[out]);
      // Both of those differences hold a step's body force, which is no slope of the flow.
      if (physics.forced) f[in] += (weights.own + weights.behind) * gain(out);
      leak += copies_of(node, in) * (f[in] - reflected);
      if (pushes == nullptr) continue;
      const Real both = (f[in] + leaving.f[out]) + (stream.f[in] + stream.f[out]);
      for (int a = 0; a < 3; ++a) {
        pushes[node.first_link + n].along[a] = both * static_cast<Real>(lattice::velocity(out, a));
      }
    }
    // Interpolation leaks mass. Where viscosity smooths the flow the leak is of second order, and
    // giving it back node by node would cost more accuracy than it saves.
    if (physics.tau < Real(0.51)) f[0] -= leak;
  }

  /// Mirrors the populations' departures from `base(i)` in the node's faces.
  template <class Base>
  KOKKOS_INLINE_FUNCTION void mirror(const BoundaryNode& node, Real* f, Base&& base) const {
    TACET_UNROLL
    for (int i = 1; i < lattice::size; ++i) {
      int image = i;
      TACET_UNROLL
      for (int axis = 0; axis < 3; ++axis) {
        if (node.mirror[axis] * lattice::velocity(i, axis) > 0) {
          image = lattice::mirrored(image, axis);
        }
      }
      if (image != i) f[i] = f[image] + (base(i) - base(image));
    }
  }

  KOKKOS_INLINE_FUNCTION void fill_from_faces(const BoundaryNode& node, Real* f) const {
    if (node.stencil >= 0) {
      // The interface rescales what is off equilibrium, so here that part has to be right.
      const Populations<Real> expected =
          populations(with_viscous_flux(load(previous, node.slot),
                                        differences_in(previous, stencils(node.stencil)), physics),
                      physics);
      mirror(node, f, [&](int i) { return expected.f[i]; });
    } else {
      // A rule ignores these populations, and rounds least if they are small.
      // Without one, the fluid must be at rest across the face halfway through the force's gain.
      const bool slips = node.finish.rule == no_rule;
      mirror(node, f, [&](int i) { return slips ? -stream.f[i] - gain(i) / 2 : Real(0); });
    }
  }

  /// A wall law works from the step before, which feeds whatever alternates from step to step.
  /// Doubling the node's inertia removes that, and leaves a steady flow as it is.
  KOKKOS_INLINE_FUNCTION void steady(const BoundaryNode& node, Moments<Real>& state) const {
    state = without_equilibrium(state, physics);
    for (int a = 0; a < 3; ++a) {
      const bool on_face = node.mirror[a] != 0;
      if (!on_face)
        state.velocity[a] = (state.velocity[a] + previous[address(node.slot, 1 + a)]) / 2;
    }
    state = with_equilibrium(state, physics);
  }

  TACET_FETCH void fetch(std::int64_t index) const {
    const BoundaryNode& node = nodes(index);
    fetch_item(taps(node.tap));
    fetch_node(previous, node.slot, 0, node.link_count > 0 ? moment_count : primitive_count);
    fetch_node(current, node.slot);
  }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const BoundaryNode& node = nodes(index);
    Real* f = taps(node.tap).f;
    const bool on_face = node.mirror[0] != 0 || node.mirror[1] != 0 || node.mirror[2] != 0;
    if (node.link_count > 0) {
      // Bounce-back reads mirrored populations, and its own are then mirrored in turn.
      if (on_face) fill_from_faces(node, f);
      bounce_back(node, f);
    }
    if (on_face) fill_from_faces(node, f);
    if (!node.finishes) return;
    Moments<Real> state = absorb_populations(physics, [=](int i) { return f[i]; });
    if (node.slips) steady(node, state);
    finish_node(state, node.finish, rules.data(), previous, physics, targets.at(node.slot));
    store(current, node.slot, state);
  }
};

/// Collides boundary nodes in place. It writes only flux, and reads only others' primitives.
template <class Real>
struct CollideBoundary {
  Array<BoundaryCollision> nodes;
  Real* current;
  Physics<Real> physics;

  TACET_FETCH void fetch(std::int64_t index) const {
    const GradientStencil<Slot>& stencil = nodes(index).stencil;
    fetch_node(current, stencil.center);
    fetch_node(current, stencil.other[1][0], 0, primitive_count);
    fetch_node(current, stencil.other[2][0], 0, primitive_count);
  }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const BoundaryCollision& node = nodes(index);
    const Slot slot = node.stencil.center;
    Differences<Real> d = differences_in(current, node.stencil);
    // Only the normal velocity changes across a mirror. Any shear would pass momentum through it.
    TACET_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      TACET_UNROLL
      for (int m = 0; m < primitive_count; ++m) {
        if (node.symmetric[axis] && m != 1 + axis) d.along[axis][m] = 0;
      }
    }
    const Moments<Real> after =
        collide_node(load(current, slot), d, physics, node.from_differences);
    for (int k = 0; k < 6; ++k) current[address(slot, primitive_count + k)] = after.flux[k];
  }
};

}  // namespace tacet
