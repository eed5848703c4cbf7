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
    for (int axis = 0; axis < 3; ++axis) {
      Slot ends[2] = {center, center};
      int found = 0;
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

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const Tile& tile = sweep.tiles[index / parts];
    const int size = tile.extent[0] * tile.extent[1] * tile.extent[2];
    const int share = (size + parts - 1) / parts;
    const int first = static_cast<int>(index % parts) * share;
    for (int n = first; n < first + share && n < size; ++n) {
      const int x = n % tile.extent[0];
      const int y = n / tile.extent[0] % tile.extent[1];
      const int z = n / tile.extent[0] / tile.extent[1];
      const Slot slot = sweep.slot(tile, x, y, z);
      const RowFlags& row = sweep.row_flags(slot);
      if (!is_set(collide_lists ? row.collided : row.present, slot)) continue;
      const Differences<Real> d = differences_at(tile, x, y, z);
      Moments<Real> node = load(sweep.target, slot);
      node = collide_lists ? collide_node(node, d, sweep.physics)
                           : with_viscous_flux(node, d, sweep.physics);
      for (int m = primitive_count; m < moment_count; ++m) sweep.target[address(slot, m)] = node[m];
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
