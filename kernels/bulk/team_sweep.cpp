// The bulk kernel for GPUs: a team marches a narrow tile along z, one thread to a node of a plane.

#include "kernels/bulk/alarm.hpp"
#include "kernels/bulk/sweep.hpp"
#include "kernels/device/launch.hpp"
#include "kernels/lattice/collision.hpp"
#include "kernels/lattice/filter.hpp"
#include "kernels/lattice/sources.hpp"

namespace tacet {
namespace {

constexpr int plane_length = team_tile_length + 2;
constexpr int plane_size = plane_length * (team_tile_height + 2);
constexpr int gpu_team_size = 128;

/// A population waits in scratch for two planes if it moves along +z, one if it stays in its
/// plane, and none if it moves along -z.
TACET_FUNCTION constexpr int ring_length(int i) { return 2 + lattice::velocity(i, 2); }

TACET_FUNCTION constexpr int ring_start(int i) {
  int planes = 0;
  TACET_UNROLL
  for (int k = 0; k < lattice::size; ++k) planes += k < i ? ring_length(k) : 0;
  return planes;
}

constexpr int scratch_size = ring_start(lattice::size) * plane_size;

/// Where population `i` that leaves (x, y, z) is kept.
TACET_FUNCTION int scratch_index(int i, int x, int y, int z) {
  return (ring_start(i) + (z + 1) % ring_length(i)) * plane_size + (y + 1) * plane_length + x + 1;
}

}  // namespace

template <class Real>
struct TeamSweep {
  using Policy = Kokkos::TeamPolicy<Exec, Kokkos::LaunchBounds<gpu_team_size, 1>>;
  Sweep<Real> sweep;

  KOKKOS_INLINE_FUNCTION void collide_into(Real* scratch, const Tile& tile, int x, int y,
                                           int z) const {
    const Slot slot = sweep.slot(tile, x, y, z);
    const RowFlags& row = sweep.row_flags(slot);
    if (!is_set(row.present, slot)) return;
    Moments<Real> node = load(sweep.source, slot);
    if (is_set(row.collided, slot)) {
      node = without_equilibrium(node, sweep.physics);
    } else {
      Differences<Real> d;
      Real around[3];
      TACET_UNROLL
      for (int axis = 0; axis < 3; ++axis) {
        const int step[3] = {axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0};
        const Slot ahead = sweep.slot(tile, x + step[0], y + step[1], z + step[2]);
        const Slot behind = sweep.slot(tile, x - step[0], y - step[1], z - step[2]);
        TACET_UNROLL
        for (int m = 0; m < primitive_count; ++m) {
          d.along[axis][m] = sweep.source[address(ahead, m)] - sweep.source[address(behind, m)];
        }
        around[axis] =
            sweep.source[address(ahead, 1 + axis)] + sweep.source[address(behind, 1 + axis)];
      }
      const Relaxation<Real> weights = relaxation(local_tau(d, sweep.physics), sweep.physics.sigma);
      node = relax_filtered(
          node, d, [&](int axis) { return around[axis]; }, sweep.physics.filter, weights,
          sweep.physics);
    }
    emit_relaxed(node, sweep.physics,
                 [&](int i, Real value) { scratch[scratch_index(i, x, y, z)] = value; });
  }

  KOKKOS_INLINE_FUNCTION void stream_from(const Real* scratch, const Tile& tile, int x, int y,
                                          int z) const {
    const Slot slot = sweep.slot(tile, x, y, z);
    const RowFlags& row = sweep.row_flags(slot);
    const auto arriving = [&](int i) {
      const int from_z = sweep.flat ? z : z - lattice::velocity(i, 2);
      return scratch[scratch_index(i, x - lattice::velocity(i, 0), y - lattice::velocity(i, 1),
                                   from_z)];
    };
    if (is_set(row.tapped, slot)) {
      Populations<Real>& tap = sweep.taps[tap_index(row, slot)];
      TACET_UNROLL
      for (int i = 0; i < lattice::size; ++i) tap.f[i] = arriving(i);
    }
    if (!is_set(row.updated, slot)) return;
    Moments<Real> node = absorb_populations(sweep.physics, arriving);
    Damping<Real> sponge;
    if (tile.damped) {
      const Real keep_yz = sweep.keep[tile.axis[1] + y] * sweep.keep[tile.axis[2] + z];
      sponge = {true, sweep.keep[tile.axis[0] + x] * keep_yz, sweep.targets.at_if_needed(slot),
                sweep.targets.keeps_stress};
    }
    apply_sources(node, sweep.physics, sponge);
    if (!is_sane(node.density)) raise_alarm(sweep, slot);
    store(sweep.target, slot, node);
  }

  KOKKOS_INLINE_FUNCTION void operator()(const typename Policy::member_type& team) const {
    auto* scratch = static_cast<Real*>(team.team_shmem().get_shmem(scratch_size * sizeof(Real)));
    const Tile tile = sweep.tiles[team.league_rank()];
    const int lag = sweep.flat ? 0 : 1;
    for (int z = -lag; z < tile.extent[2] + lag; ++z) {
      for (int n = team.team_rank(); n < plane_size; n += team.team_size()) {
        const int x = n % plane_length - 1;
        const int y = n / plane_length - 1;
        if (x <= tile.extent[0] && y <= tile.extent[1]) collide_into(scratch, tile, x, y, z);
      }
      team.team_barrier();
      if (z < lag) continue;
      for (int n = team.team_rank(); n < team_tile_length * tile.extent[1]; n += team.team_size()) {
        const int x = n % team_tile_length;
        if (x < tile.extent[0]) stream_from(scratch, tile, x, n / team_tile_length, z - lag);
      }
      team.team_barrier();
    }
  }
};

template <class Real>
void sweep_teams(const Sweep<Real>& sweep) {
  if (sweep.tile_count == 0) return;
  // On a host the threads still form one team, so that its tests exercise the barriers.
  const int team_size = TACET_HOST_BACKEND ? std::min(2, Exec().concurrency()) : gpu_team_size;
  typename TeamSweep<Real>::Policy policy(Exec(), sweep.tile_count, team_size);
  policy.set_scratch_size(0, Kokkos::PerTeam(scratch_size * sizeof(Real)));
  Kokkos::parallel_for("Tacet::Bulk::sweep_teams", policy, TeamSweep<Real>{sweep});
}

template void sweep_teams(const Sweep<float>&);
template void sweep_teams(const Sweep<double>&);

}  // namespace tacet
