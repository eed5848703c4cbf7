#include "compat/kernels/row_pipeline.hpp"
#include "compat/kernels/row_sweep.hpp"
#include "kernels/bulk/alarm.hpp"
#include "kernels/device/launch.hpp"

namespace tacet {

template <class Real>
struct RowSweep {
  Sweep<Real> sweep;
  Real* scratch;
  Kokkos::Experimental::UniqueToken<Exec, Kokkos::Experimental::UniqueTokenScope::Global> threads;

  template <bool subgrid>
  Slot run(const Tile& tile, Real* own) const {
    const Physics<Real>& physics = sweep.physics;
    const bool along_x = physics.stream[1] == 0 && physics.stream[2] == 0 && physics.filter == 0;
    return along_x ? RowPipeline<Real, subgrid, 1>(sweep, tile, own).run()
                   : RowPipeline<Real, subgrid, 3>(sweep, tile, own).run();
  }

  void operator()(int index) const {
    [[maybe_unused]] const FlushSubnormals flush;
    const int thread = threads.acquire();
    Real* own = scratch + thread * RowPipeline<Real, false>::scratch_size();
    const Tile& tile = sweep.tiles[index];
    const Slot insane = sweep.physics.vreman > 0 ? run<true>(tile, own) : run<false>(tile, own);
    if (insane != 0) raise_alarm(sweep, insane);
    threads.release(thread);
  }
};

template <class Real>
std::size_t row_scratch_size() {
  return RowPipeline<Real, false>::scratch_size() * Exec().concurrency();
}

template <class Real>
void sweep_rows(const Sweep<Real>& sweep, Real* scratch) {
  if (sweep.tile_count == 0) return;
  using Policy = Kokkos::RangePolicy<Exec, Kokkos::Schedule<Kokkos::Dynamic>>;
  Kokkos::parallel_for("Tacet::Bulk::sweep_rows",
                       Policy(Exec(), 0, sweep.tile_count, Kokkos::ChunkSize(1)),
                       RowSweep<Real>{sweep, scratch, {}});
}

template std::size_t row_scratch_size<float>();
template std::size_t row_scratch_size<double>();
template void sweep_rows(const Sweep<float>&, float*);
template void sweep_rows(const Sweep<double>&, double*);

}  // namespace tacet
