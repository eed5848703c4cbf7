#include "kernels/bulk/sweep.hpp"
#include "kernels/device/launch.hpp"
#include "kernels/lattice/collision.hpp"

namespace tacet {

template <class Real>
struct StartFlux {
  static constexpr int parts = 64;  // threads that share a tile
  Sweep<Real> sweep;
  bool collide_lists;

  /// Centred where both neighbours exist, else from the one that does.
  KOKKOS_INLINE_FUNCTION Differences<Real> differences_at(const Tile& tile, int x, int y,
                                                          int z) const {
    const Slot center = sweep.slot(tile, x, y, z);
    Differences<Real> d;
    TACET_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      Slot ends[2] = {center, center};
      int found = 0;
      TACET_UNROLL
      for (int side = 0; side < 2; ++side) {
        int at[3] = {x, y, z};
        at[axis] += 2 * side - 1;
        const Slot slot = sweep.slot(tile, at[0], at[1], at[2]);
        if (slot == center || !is_set(sweep.row_flags(slot).present, slot)) continue;
        ends[side] = slot;
        ++found;
      }
      for (int m = 0; m < primitive_count; ++m) {
        d.along[axis][m] = Real(found == 1 ? 2 : 1) *
                           (sweep.target[address(ends[1], m)] - sweep.target[address(ends[0], m)]);
      }
    }
    return d;
  }

  KOKKOS_INLINE_FUNCTION void start(Slot slot, const Differences<Real>& d) const {
    Moments<Real> node = load(sweep.target, slot);
    node = collide_lists ? collide_node(node, d, sweep.physics)
                         : with_viscous_flux(node, d, sweep.physics);
    for (int m = primitive_count; m < moment_count; ++m) sweep.target[address(slot, m)] = node[m];
  }

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const Tile& tile = sweep.tiles[index / parts];
    const int lines = tile.extent[1] * tile.extent[2];
    for (auto line = static_cast<int>(index % parts); line < lines; line += parts) {
      const int y = line % tile.extent[1];
      const int z = line / tile.extent[1];
      for (int x = 0; x < tile.extent[0]; ++x) {
        const Slot slot = sweep.slot(tile, x, y, z);
        const RowFlags& row = sweep.row_flags(slot);
        const std::uint16_t wanted = collide_lists ? row.collided : row.present;
        if (wanted == 0) x |= row_length - 1;
        if (is_set(wanted, slot)) start(slot, differences_at(tile, x, y, z));
      }
    }
  }
};

template <class Real>
void start_flux(const Sweep<Real>& sweep, StartPass pass) {
  for_each("Tacet::Bulk::start_flux", std::size_t{StartFlux<Real>::parts} * sweep.tile_count,
           StartFlux<Real>{sweep, pass == StartPass::collide_listed});
}

template void start_flux(const Sweep<float>&, StartPass);
template void start_flux(const Sweep<double>&, StartPass);

}  // namespace tacet
