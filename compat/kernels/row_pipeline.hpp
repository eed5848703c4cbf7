#pragma once

#include <algorithm>
#include <cstddef>

#include "kernels/bulk/sweep.hpp"
#include "kernels/device/vectors.hpp"
#include "kernels/lattice/collision.hpp"
#include "kernels/lattice/filter.hpp"
#include "kernels/lattice/populations.hpp"
#include "kernels/lattice/sources.hpp"

namespace tacet {

/// The bulk kernel for CPUs, on one tile. It walks the lines of nodes along x, y fastest. Each
/// line is collided into rings of populations in scratch, and the line that this completes, one
/// plane and one line back, is streamed out of them. Memory is read once and written once.
template <class Real, bool subgrid, int stream_axes = 3>
class RowPipeline {
  using Simd = Vectors<Real>;
  using Vector = typename Simd::Vector;
  static constexpr int width = Simd::width;
  static constexpr int padding = 64 / sizeof(Real);  // holds the node beyond each end, and aligns
  static constexpr int pitch = row_tile_length + 3 * padding;
  static constexpr int max_blocks = row_tile_length / row_length;

  /// Populations share a ring with those of the same velocity along z: -1, 0, +1.
  static constexpr int ring_of(int i) { return lattice::velocity(i, 2) + 1; }
  static constexpr int ring_members(int ring) { return ring == 1 ? 9 : 5; }
  static constexpr int ring_lines(int ring, int plane_lines) { return ring * plane_lines + 3; }
  TACET_FUNCTION static constexpr int place_in_ring(int i) {
    int place = 0;
    TACET_UNROLL
    for (int k = 0; k < lattice::size; ++k) place += k < i && ring_of(k) == ring_of(i) ? 1 : 0;
    return place;
  }

 public:
  static constexpr std::size_t scratch_size() {
    std::size_t lines = primitive_count;
    for (int ring = 0; ring < 3; ++ring) {
      lines += std::size_t{1} * ring_members(ring) * ring_lines(ring, row_tile_height + 2);
    }
    return lines * pitch;
  }

  RowPipeline(const Sweep<Real>& sweep, const Tile& tile, Real* scratch)
      : physics_(broadcast(sweep.physics)),
        weights_(relaxation(physics_.tau, physics_.sigma)),
        sweep_(sweep),
        tile_(tile),
        plane_lines_(sweep.flat ? 0 : tile.extent[1] + 2),
        blocks_((tile.extent[0] + row_length - 1) / row_length),
        primitives_(scratch + padding) {
    Real* next = primitives_ + primitive_count * pitch;
    for (int ring = 0; ring < 3; ++ring) {
      rings_[ring] = next;
      next += ring_members(ring) * ring_lines(ring, plane_lines_) * pitch;
    }
    for (std::ptrdiff_t b = 0; b < blocks_; ++b) {
      block_of_[b] = sweep.axes[tile.axis[0] + b * row_length].table;
    }
  }

  /// Returns the slot of a node that is no longer sane, or 0.
  Slot run() {
    const int lag = sweep_.flat ? 0 : 1;
    for (int z = -lag; z < tile_.extent[2] + lag; ++z) {
      for (int y = -1; y <= tile_.extent[1]; ++y) {
        collide_line(y, z);
        if (y >= 1 && z >= lag) stream_line(y - 1, z - lag);
        for (int ring = 0; ring < 3; ++ring) {
          if (++newest_[ring] == ring_lines(ring, plane_lines_)) newest_[ring] = 0;
        }
      }
    }
    Simd::finish_streaming();
    return insane_;
  }

 private:
  static Physics<Vector, stream_axes> broadcast(const Physics<Real>& physics) {
    Physics<Vector, stream_axes> wide;
    for (int a = 0; a < 3; ++a) {
      wide.stream[a] += physics.stream[a];
      wide.stream_squared[a] += physics.stream_squared[a];
      wide.acceleration[a] += physics.acceleration[a];
    }
    wide.tau += physics.tau;
    wide.sigma += physics.sigma;
    wide.vreman += physics.vreman;
    wide.filter += physics.filter;
    wide.forced = physics.forced;
    return wide;
  }

  /// The rows of one line of nodes.
  struct Line {
    const Slot* blocks;
    int within;
    Slot slot(int block) const { return blocks[block] + within; }
  };

  Line line(int y, int z) const {
    const AxisEntry ey = sweep_.axes[tile_.axis[1] + y];
    const AxisEntry ez = sweep_.axes[tile_.axis[2] + z];
    return {sweep_.blocks + tile_.table + ey.table + ez.table, ey.slot + ez.slot};
  }

  /// The line that entered a ring `age` lines ago.
  Real* ring_line(int ring, int age) const {
    const int index = newest_[ring] - age;
    return rings_[ring] + (index < 0 ? index + ring_lines(ring, plane_lines_) : index) *
                              ring_members(ring) * pitch;
  }

  /// Fetches one vector's share of so many moments of a row, into the first cache or the second.
  /// Rows of one line lie in different blocks, a pattern that the processor does not foresee.
  template <int moments, int cache>
  TACET_FUNCTION static void prefetch(const Real* row, std::ptrdiff_t lane) {
    TACET_UNROLL
    for (int k = 0; k < width * moments; k += padding) {
      __builtin_prefetch(row + lane * moments + k, 0, 4 - cache);
    }
  }

  /// Collides the lanes that are not `collided` already, and hands each population to `put`.
  /// `beside(axis, side, m)` reads the neighbours: side 0 lies behind, and 1 ahead.
  template <class Node, class Beside, class Put>
  TACET_FUNCTION void collide_vector(const Node& node, const Beside& beside, unsigned collided,
                                     Put&& put) {
    const auto d = [&](int axis, int m) { return beside(axis, 1, m) - beside(axis, 0, m); };
    Vector filter = physics_.filter;
    const Relaxation<Vector>* weights = &weights_;
    if constexpr (subgrid) weights_ = relaxation(subgrid_tau(d, physics_), physics_.sigma);
    if (__builtin_expect(collided != 0, 0)) {
      const auto as_stored = Simd::lanes(collided);
      const Vector zero{};
      mixed_weights_ = {as_stored ? zero + 1 : weights_.kept, as_stored ? zero : weights_.fresh,
                        as_stored ? zero : weights_.strain, as_stored ? zero : weights_.cubic};
      weights = &mixed_weights_;
      filter = as_stored ? zero : filter;
    }
    if constexpr (stream_axes == 1) {
      emit_relaxed(relax(node, d, *weights, physics_), physics_, put);
    } else {
      const auto around = [&](int a) { return beside(a, 1, 1 + a) + beside(a, 0, 1 + a); };
      emit_relaxed(relax_filtered(node, d, around, filter, *weights, physics_), physics_, put);
    }
  }

  /// Lines up the primitives of the blocks, so that neighbours along x are one unaligned load away.
  bool stage_primitives(const Line& here, const Slot (&beyond)[2]) {
    bool any = false;
    for (int b = 0; b < blocks_; ++b) {
      const Slot slot = here.slot(block_of_[b]);
      if (sweep_.row_flags(slot).present == 0) continue;
      any = true;
      const Real* row = sweep_.source + slot * moment_count;
      TACET_UNROLL
      for (int m = 0; m < primitive_count; ++m) {
        TACET_UNROLL
        for (int x = 0; x < row_length; x += width) {
          Simd::store(primitives_ + m * pitch + b * row_length + x,
                      Simd::load(row + m * row_length + x));
        }
      }
    }
    for (int m = 0; m < primitive_count; ++m) {
      primitives_[m * pitch - 1] = sweep_.source[address(beyond[0], m)];
      primitives_[m * pitch + tile_.extent[0]] = sweep_.source[address(beyond[1], m)];
    }
    return any;
  }

  __attribute__((flatten, noinline)) void collide_line(int y, int z) {
    const Line here = line(y, z);
    const Slot beyond[2] = {sweep_.slot(tile_, -1, y, z),
                            sweep_.slot(tile_, tile_.extent[0], y, z)};
    Real* const out[3] = {ring_line(0, 0), ring_line(1, 0), ring_line(2, 0)};
    if (stage_primitives(here, beyond)) collide_blocks(here, y, z, out);
    if (tile_.wraps_x) {
      wrap_ends(out);
    } else if (is_set(sweep_.row_flags(beyond[0]).present, beyond[0]) ||
               is_set(sweep_.row_flags(beyond[1]).present, beyond[1])) {
      collide_ends(beyond, y, z, out);
    }
  }

  TACET_FUNCTION void collide_blocks(const Line& here, int y, int z, Real* const (&out)[3]) {
    const Real* staged_line = primitives_;
    const Line around[4] = {line(y - 1, z), line(y + 1, z), line(y, z - 1), line(y, z + 1)};
    const Line unread =
        sweep_.flat ? line(std::min(y + 2, tile_.extent[1] + 1), z) : line(y + 1, z + 1);
    const auto row_of = [&](const Line& l, int b) {
      return sweep_.source + l.slot(block_of_[b]) * moment_count;
    };
    for (int b = 0; b < blocks_; ++b) {
      const RowFlags flags = sweep_.row_flags(here.slot(block_of_[b]));
      if (flags.present == 0) continue;
      const Real* row = row_of(here, b);
      const Real* side[4] = {row_of(around[0], b), row_of(around[1], b), row_of(around[2], b),
                             row_of(around[3], b)};
      const Real* for_next_line = row_of(unread, b);
      const int next = std::min(b + 1, blocks_ - 1);
      const Real* for_next_block[3] = {row_of(here, next) + primitive_count * row_length,
                                       row_of(around[2], next), row_of(around[3], next)};
#pragma GCC unroll 1
      for (std::ptrdiff_t lane = 0; lane < row_length; lane += width) {
        prefetch<primitive_count, 2>(for_next_line, lane);
        prefetch<moment_count, 2>(side[1], lane);
        prefetch<moment_count - primitive_count, 1>(for_next_block[0], lane);
        prefetch<primitive_count, 1>(for_next_block[1], lane);
        prefetch<primitive_count, 1>(for_next_block[2], lane);
        if (((flags.present >> lane) & Simd::all_lanes) == 0) continue;
        const std::ptrdiff_t x = std::ptrdiff_t{b} * row_length + lane;
        const auto node = [&](int m) { return Simd::load(row + m * row_length + lane); };
        const auto beside = [&](int axis, int ahead, int m) {
          return Simd::load(axis == 0 ? staged_line + m * pitch + x + (2 * ahead - 1)
                                      : side[2 * axis - 2 + ahead] + m * row_length + lane);
        };
        collide_vector(node, beside, (flags.collided >> lane) & Simd::all_lanes,
                       [&](int i, Vector value) {
                         Simd::store(out[ring_of(i)] + place_in_ring(i) * pitch + x, value);
                       });
      }
    }
  }

  /// On a whole periodic line, the nodes beyond each end are those at the other.
  TACET_FUNCTION void wrap_ends(Real* const (&out)[3]) const {
    const int length = tile_.extent[0];
    TACET_UNROLL
    for (int i = 0; i < lattice::size; ++i) {
      Real* f = out[ring_of(i)] + place_in_ring(i) * pitch;
      if (lattice::velocity(i, 0) > 0) f[-1] = f[length - 1];
      if (lattice::velocity(i, 0) < 0) f[length] = f[0];
    }
  }

  /// The nodes beyond the two ends of the line, as two lanes of one vector.
  TACET_FUNCTION void collide_ends(const Slot (&beyond)[2], int y, int z, Real* const (&out)[3]) {
    const int ends[2] = {-1, tile_.extent[0]};
    const auto gather = [&](Slot first, Slot second, int m) {
      return Vector{sweep_.source[address(first, m)], sweep_.source[address(second, m)]};
    };
    Moments<Vector> node;
    TACET_UNROLL
    for (int m = 0; m < moment_count; ++m) node[m] = gather(beyond[0], beyond[1], m);
    Vector neighbors[3][2][primitive_count];
    TACET_UNROLL
    for (int n = 0; n < 6; ++n) {
      const int axis = n / 2;
      const int step = 2 * (n % 2) - 1;
      const auto slot = [&](int end) {
        return sweep_.slot(tile_, ends[end] + (axis == 0 ? step : 0), y + (axis == 1 ? step : 0),
                           z + (axis == 2 ? step : 0));
      };
      const Slot slots[2] = {slot(0), slot(1)};
      TACET_UNROLL
      for (int m = 0; m < primitive_count; ++m) {
        neighbors[axis][n % 2][m] = gather(slots[0], slots[1], m);
      }
    }
    const auto beside = [&](int axis, int ahead, int m) { return neighbors[axis][ahead][m]; };
    const unsigned collided = (is_set(sweep_.row_flags(beyond[0]).collided, beyond[0]) ? 1U : 0U) |
                              (is_set(sweep_.row_flags(beyond[1]).collided, beyond[1]) ? 2U : 0U);
    collide_vector(node, beside, collided, [&](int i, Vector value) {
      Real* f = out[ring_of(i)] + place_in_ring(i) * pitch;
      f[ends[0]] = value[0];
      f[ends[1]] = value[1];
    });
  }

  __attribute__((flatten, noinline)) void stream_line(int y, int z) {
    const Line here = line(y, z);
    const Real* from[3][3];  // by ring, and by velocity along y
    for (int ring = 0; ring < 3; ++ring) {
      for (int k = 0; k < 3; ++k) from[ring][k] = ring_line(ring, ring * plane_lines_ + k);
    }
    const auto arriving = [&](int i, std::ptrdiff_t x) {
      return from[ring_of(i)][lattice::velocity(i, 1) + 1] + place_in_ring(i) * pitch + x -
             lattice::velocity(i, 0);
    };
    const bool damped = tile_.damped;
    const Real* keep_x = sweep_.keep + tile_.axis[0];
    const Real keep_yz = sweep_.keep[tile_.axis[1] + y] * sweep_.keep[tile_.axis[2] + z];
    auto sane = Simd::lanes(Simd::all_lanes);
    for (int b = 0; b < blocks_; ++b) {
      const Slot slot = here.slot(block_of_[b]);
      const RowFlags flags = sweep_.row_flags(slot);
      Populations<Real>* tap = sweep_.taps + flags.first_tap;
      for (unsigned bits = flags.tapped; bits != 0; bits &= bits - 1, ++tap) {
        const int x = b * row_length + __builtin_ctz(bits);
        TACET_UNROLL
        for (int i = 0; i < lattice::size; ++i) tap->f[i] = *arriving(i, x);
      }
      if (flags.updated == 0) continue;
      // A row is put together first, since only whole lines of cache stream well.
      alignas(64) Real finished[row_values];
#pragma GCC unroll 1
      for (std::ptrdiff_t lane = 0; lane < row_length; lane += width) {
        const unsigned updated = (flags.updated >> lane) & Simd::all_lanes;
        const std::ptrdiff_t x = std::ptrdiff_t{b} * row_length + lane;
        Moments<Vector> node =
            absorb_populations(physics_, [&](int i) { return Simd::load(arriving(i, x)); });
        Damping<Vector> sponge;
        if (damped) {
          const Real* target = sweep_.targets.at(slot + lane);
          sponge = {true, Simd::load(keep_x + x) * keep_yz,
                    reinterpret_cast<const Vector*>(target)};
        }
        apply_sources(node, physics_, sponge);
        if (__builtin_expect(updated != Simd::all_lanes, 0)) {
          const auto valid = Simd::lanes(updated);
          TACET_UNROLL
          for (int m = 0; m < moment_count; ++m) node[m] = valid ? node[m] : Vector{};
        }
        sane &= is_sane(node.density);
        TACET_UNROLL
        for (int m = 0; m < moment_count; ++m)
          Simd::store(finished + m * row_length + lane, node[m]);
      }
      Real* row = sweep_.target + slot * moment_count;
      TACET_UNROLL
      for (int k = 0; k < row_values; k += width) Simd::stream(row + k, Simd::load(finished + k));
    }
    if (!Simd::all(sane)) find_insane(y, z);
  }

  __attribute__((cold, noinline)) void find_insane(int y, int z) {
    for (int x = 0; x < tile_.extent[0] && insane_ == 0; ++x) {
      const Slot slot = sweep_.slot(tile_, x, y, z);
      if (!is_set(sweep_.row_flags(slot).updated, slot)) continue;
      if (!is_sane(sweep_.target[address(slot, 0)])) insane_ = slot;
    }
  }

  const Physics<Vector, stream_axes> physics_;
  Relaxation<Vector> weights_;
  Relaxation<Vector> mixed_weights_{};
  const Sweep<Real>& sweep_;
  const Tile& tile_;
  const int plane_lines_;  // 0 on a flat level, where every population stays in its plane
  const int blocks_;
  Real* const primitives_;
  Real* rings_[3] = {};
  int newest_[3] = {};
  int block_of_[max_blocks] = {};
  Slot insane_ = 0;
};

}  // namespace tacet
