// The build lets this file assume finite numbers, so that in 2D the terms along z fold away.

#include "kernels/bulk/line_halves.hpp"
#include "kernels/lattice/collision.hpp"
#include "kernels/lattice/filter.hpp"
#include "kernels/lattice/populations.hpp"

namespace tacet {
namespace {

template <class Real, bool subgrid, int stream_axes, bool planar>
class Collider {
  using Simd = Vectors<Real>;
  using Vector = typename Simd::Vector;
  static constexpr int width = Simd::width;
  /// Room for the node beyond each end, which keeps the alignment.
  static constexpr int pitch = (longest_stretch + 2) * row_length;

  static constexpr bool exists(int m) { return !planar || is_planar_moment(m); }

  /// Lines up the primitives, so that neighbours along x are one unaligned load away.
  TACET_FUNCTION static void stage(const LineWork<Real>& work, const CollideStretch& stretch,
                                   Real* staged) {
    const Real* row = work.row(stretch.first);
    const std::ptrdiff_t stride = std::ptrdiff_t{work.program.block_rows} * row_values;
    for (int x = 0; x < stretch.length; x += row_length, row += stride) {
      TACET_UNROLL
      for (int m = 0; m < primitive_count; ++m) {
        if (!exists(m)) continue;
        TACET_UNROLL
        for (int lane = 0; lane < row_length; lane += width) {
          Simd::store(staged + m * pitch + x + lane, Simd::load(row + m * row_length + lane));
        }
      }
    }
    const int end = (stretch.length + row_length - 1) / row_length * row_length;
    TACET_UNROLL
    for (int m = 0; m < primitive_count; ++m) {
      Simd::store(staged + m * pitch - width,
                  Vector{} + work.sweep.target[address(stretch.beyond[0], m)]);
      Simd::store(staged + m * pitch + end, Vector{});
      staged[m * pitch + stretch.length] = work.sweep.target[address(stretch.beyond[1], m)];
    }
  }

  /// Rows of one line lie in different blocks, a pattern that the processor does not foresee.
  template <int first, int end, int cache>
  TACET_FUNCTION static void prefetch(const Real* row, std::ptrdiff_t lane) {
    TACET_UNROLL
    for (int k = 0; k < width * (end - first); k += 64 / sizeof(Real)) {
      __builtin_prefetch(row + first * row_length + lane * (end - first) + k, 0, 4 - cache);
    }
  }

  /// Collides the lanes that are not `collided` already, and hands each population to `put`.
  /// `beside(axis, side, m)` reads the neighbours: side 0 lies behind, and 1 ahead.
  template <class Node, class Beside, class Put>
  TACET_FUNCTION static void collide_vector(const Physics<Vector, stream_axes>& physics,
                                            const Relaxation<Vector>& plain, const Node& node,
                                            const Beside& beside, unsigned collided, Put&& put) {
    const auto d = [&](int axis, int m) { return beside(axis, 1, m) - beside(axis, 0, m); };
    Vector filter = physics.filter;
    Relaxation<Vector> own;
    const Relaxation<Vector>* weights = &plain;
    if constexpr (subgrid) {
      own = relaxation(subgrid_tau(d, physics), physics.sigma);
      weights = &own;
    }
    if (__builtin_expect(collided != 0, 0)) {
      const auto as_stored = Simd::lanes(collided);
      const Vector zero{};
      own = {as_stored ? zero + 1 : weights->kept, as_stored ? zero : weights->fresh,
             as_stored ? zero : weights->strain, as_stored ? zero : weights->cubic};
      weights = &own;
      filter = as_stored ? zero : filter;
    }
    if constexpr (stream_axes == 1) {
      emit_relaxed(relax(node, d, *weights, physics), physics, put);
    } else {
      const auto around = [&](int a) { return beside(a, 1, 1 + a) + beside(a, 0, 1 + a); };
      emit_relaxed(relax_filtered(node, d, around, filter, *weights, physics), physics, put);
    }
  }

 public:
  __attribute__((flatten)) static void run(const LineWork<Real>& work,
                                           const CollideStretch& stretch) {
    alignas(64) Real staging[primitive_count * pitch];
    const Real* staged = staging + row_length;
    stage(work, stretch, staging + row_length);

    const Physics<Vector, stream_axes>& physics = work.template physics<stream_axes>();
    const Relaxation<Vector> weights = relaxation(physics.tau, physics.sigma);
    const CollideStretch& next = (&stretch)[1];
    const Real* const here = work.row(stretch.first);
    const Real* const side[4] = {work.row(stretch.beside[0]), work.row(stretch.beside[1]),
                                 work.row(stretch.beside[2]), work.row(stretch.beside[3])};
    const Real* const ahead[2] = {work.row(next.first), work.row(next.beside[planar ? 1 : 3])};
    Real* to[bundle::count];
    TACET_UNROLL
    for (int b = 0; b < bundle::count; ++b) to[b] = work.buffer(stretch.to[b]);
    const RowFlags* flags = work.sweep.flags + stretch.first;
    const std::ptrdiff_t block_rows = work.program.block_rows;
    const std::ptrdiff_t reach = stretch.reach;
    const std::ptrdiff_t length = stretch.length;
#pragma GCC unroll 1
    for (std::ptrdiff_t x = 0; x < length; x += width) {
      const std::ptrdiff_t row = (x >> 4) * block_rows;
      const std::ptrdiff_t lane = x & (row_length - 1);
      prefetch<primitive_count, moment_count, 2>(ahead[0] + row * row_values, lane);
      prefetch<0, primitive_count, 2>(ahead[1] + row * row_values, lane);
      if (((flags[row].present >> lane) & Simd::all_lanes) == 0) continue;
      const std::ptrdiff_t at = row * row_values + lane;
      const auto node = [&](int m) {
        return exists(m) ? Simd::load(here + at + m * row_length) : Vector{};
      };
      const auto beside = [&](int axis, int ahead, int m) {
        if (!exists(m) || !exists(1 + axis)) return Vector{};
        return Simd::load(axis == 0 ? staged + m * pitch + x + (2 * ahead - 1) * reach
                                    : side[2 * axis - 2 + ahead] + at + m * row_length);
      };
      collide_vector(physics, weights, node, beside,
                     (flags[row].collided >> lane) & Simd::all_lanes, [&](int i, Vector value) {
                       const int b = bundle::of(i);
                       const int member = bundle::member(lattice::velocity(i, 0));
                       if (!bundle::is_used(b, planar)) return;
                       Simd::store(to[b] + x * bundle::size(b) + member * width, value);
                     });
    }
  }
};

template <class Real, bool subgrid, bool planar>
CollideFunction<Real> for_stream(const LineWork<Real>& work) {
  return work.is_along_x() ? Collider<Real, subgrid, 1, planar>::run
                           : Collider<Real, subgrid, 3, planar>::run;
}

template <class Real, bool subgrid>
CollideFunction<Real> for_dimension(const LineWork<Real>& work) {
  return work.program.planar ? for_stream<Real, subgrid, true>(work)
                             : for_stream<Real, subgrid, false>(work);
}

}  // namespace

template <class Real>
CollideFunction<Real> choose_collide(const LineWork<Real>& work) {
  return work.sweep.physics.vreman > 0 ? for_dimension<Real, true>(work)
                                       : for_dimension<Real, false>(work);
}

template CollideFunction<float> choose_collide(const LineWork<float>&);
template CollideFunction<double> choose_collide(const LineWork<double>&);

}  // namespace tacet
