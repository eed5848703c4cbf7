#pragma once

#include <cmath>

#include "kernels/boundary/wall_law.hpp"
#include "kernels/boundary/wall_lists.hpp"
#include "kernels/bulk/prefetch.hpp"
#include "kernels/device/array.hpp"
#include "kernels/lattice/dot3.hpp"
#include "kernels/lattice/populations.hpp"

namespace tacet {

/// Lets the flow slip along walls with a wall law, and draws the law's stress from it. It works on
/// the tapped populations, before CompleteBoundary.
template <class Real>
struct ModelWalls {
  Array<ModelledNode> nodes;
  Array<SlipLink> links;
  Array<WallSample> samples;
  Array<SliverTerm> terms;
  Array<Populations<Real>> taps;
  const Real* previous;
  Physics<Real> physics;
  Populations<Real> stream;  // the free stream's own populations
  Push<Real>* pushes;        // null when no force is wanted

  KOKKOS_INLINE_FUNCTION Real velocity(Slot slot, int axis) const {
    return previous[address(slot, 1 + axis)] + physics.stream[axis];
  }

  /// The stress that the flow puts on the wall.
  KOKKOS_INLINE_FUNCTION void wall_stress(const WallSample& sample, Real density,
                                          Real (&stress)[3]) const {
    Real slip[3];
    for (int a = 0; a < 3; ++a) slip[a] = -sample.wall_velocity[a];
    // As a plain loop this compiles to gathers, which are slower than loads.
    TACET_UNROLL
    for (int k = 0; k < 8; ++k) {
      if (k == sample.count) break;
      for (int a = 0; a < 3; ++a) slip[a] += sample.weights[k] * velocity(sample.slots[k], a);
    }
    const Real across = dot3(slip, sample.normal);
    for (int a = 0; a < 3; ++a) slip[a] -= across * sample.normal[a];
    const Real speed = std::sqrt(dot3(slip, slip)) + Real(1e-18);
    const Real height = sample.height;
    const Real viscosity = (physics.tau - Real(0.5)) / 3;
    Real friction = 0;
    if (sample.feels_pressure) {
      const Differences<Real> d = differences_in(previous, sample.pressure_stencil);
      const Real rise = d(0, 0) * slip[0] + d(1, 0) * slip[1] + d(2, 0) * slip[2];
      friction = afzal_friction(speed, height, viscosity, rise / (6 * density * speed));
    } else {
      friction = power_law_friction(speed, height, viscosity);
    }
    for (int a = 0; a < 3; ++a) stress[a] = density * friction / speed * slip[a];
  }

  /// What a node's mirror image in a wall differs by.
  struct Image {
    Real impact;       // the momentum along the normal
    Real traction[3];  // the flux through the wall, and the law's stress
  };

  KOKKOS_INLINE_FUNCTION Image image_in(const float* n, const Moments<Real>& node,
                                        const Real (&u)[3], const Real (&stress)[3]) const {
    Image image{(1 + node.density) * dot3(u, n), {}};
    const Real stream_across = dot3(physics.stream, n);
    TACET_UNROLL
    for (int a = 0; a < 3; ++a) {
      const int b = (a + 1) % 3;
      const int c = (a + 2) % 3;
      image.traction[a] = stress[a] + physics.stream[a] * stream_across + node.flux[a] * n[a] +
                          node.flux[2 + a + b] * n[b] + node.flux[2 + a + c] * n[c];
    }
    return image;
  }

  /// How much more of a population the node's mirror image in the wall has than the node itself,
  /// with a shear in the image that makes the link carry its share of the stress. A wall answers
  /// an impact along its normal, so the rest of the link's answer is taken back through `force`.
  KOKKOS_INLINE_FUNCTION static Real reflection(const SlipLink& link, const Image& image,
                                                Real (&force)[3]) {
    Real c[3];
    for (int a = 0; a < 3; ++a) c[a] = link.direction[a];
    const Real c_n = dot3(c, link.normal);
    for (int a = 0; a < 3; ++a) c[a] -= c_n * link.normal[a];
    const Real scale = (link.population < 7 ? Real(6.0 / 18) : Real(6.0 / 36)) * c_n;
    for (int a = 0; a < 3; ++a) force[a] += scale * image.impact * c[a];
    return -scale * (image.impact + 3 * dot3(c, image.traction));
  }

  /// The mass that the node gains from its neighbours along the wall. The momentum that comes with
  /// it, beyond that of mass at the node's own velocity `u`, is added to `force`.
  KOKKOS_INLINE_FUNCTION Real gain_along_wall(const ModelledNode& node, const Real (&u)[3],
                                              Real (&force)[3]) const {
    double gain = 0;
    for (int k = 0; k < node.term_count; ++k) {
      const SliverTerm& term = terms(node.first_term + k);
      const Real density = previous[address(term.slot, 0)];
      Real v[3];
      for (int a = 0; a < 3; ++a) v[a] = velocity(term.slot, a);
      const double carried = (1.0 + density) * dot3(term.momentum, v);
      gain += carried + term.density * density;
      const auto inflow = static_cast<Real>(carried + std::fabs(carried));  // upwind
      for (int a = 0; a < 3; ++a) force[a] += inflow * (v[a] - u[a]) + term.push[a] * density;
    }
    return static_cast<Real>(gain);
  }

  KOKKOS_INLINE_FUNCTION static void apply(const Real (&force)[3], const Real (&u)[3], Real* f) {
    const Real power = dot3(force, u);
    f[0] -= power;
    TACET_UNROLL
    for (int i = 1; i < lattice::size; i += 2) {
      const auto weight = static_cast<Real>(3 * lattice::weight(i));
      const Real odd = weight * lattice::project(i, force);
      const Real even = 3 * odd * lattice::project(i, u) - weight * power;
      f[i] += even + odd;
      f[i + 1] += even - odd;
    }
  }

  KOKKOS_INLINE_FUNCTION void slip_along_body(const ModelledNode& node, const Real (&u)[3],
                                              Real* f) const {
    const Moments<Real> state = load(previous, node.slot);
    const Populations<Real> leaving = populations(state, physics);
    Real stress[3];
    wall_stress(samples(node.first_sample), 1 + state.density, stress);
    Real gained = 0;
    Real force[3] = {};
    Image image{};
    for (int n = 0; n < node.link_count; ++n) {
      const SlipLink& link = links(node.first_link + n);
      const int in = link.population;
      const int out = lattice::opposite(in);
      if (n == 0 || link.has_own_normal) image = image_in(link.normal, state, u, stress);
      f[in] = leaving.f[in] + reflection(link, image, force);
      gained += (f[in] - leaving.f[out]) + (stream.f[in] - stream.f[out]);
    }
    const Real owed = node.term_count > 0 ? gain_along_wall(node, u, force) - gained : 0;
    for (int n = 0; pushes != nullptr && n < node.link_count; ++n) {
      const int in = links(node.first_link + n).population;
      const int out = lattice::opposite(in);
      const Real both = (f[in] + leaving.f[out]) + (stream.f[in] + stream.f[out]);
      for (int a = 0; a < 3; ++a) {
        pushes[node.first_link + n].along[a] = both * static_cast<Real>(lattice::velocity(out, a)) -
                                               (owed * u[a] + force[a]) / node.link_count;
      }
    }
    apply(force, u, f);
    // The mass that is owed moves with the node.
    const Real share = owed / (1 + state.density);
    TACET_UNROLL
    for (int i = 0; i < lattice::size; ++i) {
      f[i] += share * (leaving.f[i] + stream.f[i] + static_cast<Real>(lattice::weight(i)));
    }
  }

  /// A node on a face holds half a cell, so the stress slows it twice as fast.
  KOKKOS_INLINE_FUNCTION void drag_on_face(const ModelledNode& node, const WallSample& sample,
                                           const Real (&u)[3], Real* f) const {
    Real force[3];
    wall_stress(sample, 1 + previous[address(node.slot, 0)], force);
    for (int a = 0; a < 3; ++a) force[a] *= node.on_face[a] ? 0 : -2;
    apply(force, u, f);
  }

  TACET_FETCH void fetch(std::int64_t index) const {
    const ModelledNode& node = nodes(index);
    fetch_node(previous, node.slot);
    fetch_item(taps(node.tap));
    for (int k = 0; k < node.term_count; ++k) __builtin_prefetch(&terms(node.first_term + k));
    fetch_onward(nodes, index);
    fetch_onward(links, node.first_link);
    fetch_onward(samples, node.first_sample);
    const WallSample& sample = samples(node.first_sample);
    // The last corner lies farthest along y and z, where no earlier node has read.
    fetch_node(previous, sample.slots[sample.count - 1], 0, primitive_count);
  }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const ModelledNode node = nodes(index);
    Real* f = taps(node.tap).f;
    Real u[3];
    for (int a = 0; a < 3; ++a) u[a] = velocity(node.slot, a);
    if (node.link_count > 0) slip_along_body(node, u, f);
    for (int k = node.link_count > 0 ? 1 : 0; k < node.sample_count; ++k) {
      drag_on_face(node, samples(node.first_sample + k), u, f);
    }
  }
};

}  // namespace tacet
