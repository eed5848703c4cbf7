#pragma once

#include <algorithm>

#include "kernels/bulk/storage.hpp"
#include "kernels/device/launch.hpp"
#include "kernels/lists/batch.hpp"

#if TACET_HOST_BACKEND
#include "kernels/device/vectors.hpp"
#endif

// A CPU runs the lists as a GPU would only so that tests can check that. A first build goes
// without.
#if TACET_HOST_BACKEND && defined(TACET_FIRST_BUILD)
#define TACET_GPU_LANES 0
#else
#define TACET_GPU_LANES 1
#endif

namespace tacet {

/// The nodes in a batch of the lists that go with a loop shape.
template <class Real>
int batch_width([[maybe_unused]] LoopShape shape) {
#if TACET_HOST_BACKEND
  if (shape == LoopShape::rows || TACET_GPU_LANES == 0) return Vectors<Real>::width;
#endif
  return gpu_batch_width;
}

template <class Real, class Kernel>
struct OnThreads {
  Kernel kernel;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const Batch<Real> batch{static_cast<int>(index / gpu_batch_width),
                            static_cast<int>(index % gpu_batch_width)};
    if (batch.lane < kernel.list.heads[batch.number].nodes) kernel(batch);
  }
};

#if TACET_HOST_BACKEND
template <class Real, class Kernel>
struct OnVectors {
  /// Batches that a thread takes at a time. Kinds differ in cost, so threads share them out.
  static constexpr int share = 8;
  Kernel kernel;

  __attribute__((flatten, noinline)) void operator()(int part) const {
    [[maybe_unused]] const FlushSubnormals flush;
    const int end = std::min(kernel.list.count, (part + 1) * share);
    for (int number = part * share; number < end; ++number) {
      using Vector = typename Vectors<Real>::Vector;
      fetch_bytes(kernel.list.heads + number + share, sizeof(*kernel.list.heads));
      if (number + 1 < kernel.list.count) kernel.fetch(Batch<Vector>{number + 1, 0});
      kernel(Batch<Vector>{number, 0});
    }
  }
};
#endif

/// Calls `kernel(batch)` on the device for all of `kernel.list`, without waiting. A CPU cannot
/// foresee scattered reads, so it first calls `kernel.fetch(batch)` for the batch after.
template <class Real, class Kernel>
void for_each_batch(const char* label, const Kernel& kernel) {
  const int count = kernel.list.count;
  if (count == 0) return;
#if TACET_HOST_BACKEND
  if (kernel.list.width != gpu_batch_width) {
    using Loop = OnVectors<Real, Kernel>;
    using Policy = Kokkos::RangePolicy<Exec, Kokkos::Schedule<Kokkos::Dynamic>>;
    const int parts = (count + Loop::share - 1) / Loop::share;
    Kokkos::parallel_for(label, Policy(Exec(), 0, parts, Kokkos::ChunkSize(1)), Loop{kernel});
    return;
  }
#endif
#if TACET_GPU_LANES
  for_each(label, std::size_t{gpu_batch_width} * count, OnThreads<Real, Kernel>{kernel});
#endif
}

}  // namespace tacet
