#include "solver/bandwidth.hpp"

#include <algorithm>
#include <chrono>

#include "kernels/device/array.hpp"

namespace tacet {

/// A thread takes `count` numbers in a row: one on a GPU, a page on a CPU.
template <int count, bool first>
struct AddOne {
  double* values;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    double* own = values + index * count;
    for (int i = 0; i < count; ++i) own[i] = first ? 0 : own[i] + 1;
  }
};

double measure_bandwidth(const Communicator& ranks) {
  constexpr int count = TACET_HOST_BACKEND ? 512 : 1;
  const std::size_t sharers = TACET_HOST_BACKEND ? ranks.ranks_on_machine() : 1;
  const std::size_t threads = (std::size_t{1} << 27) / count / sharers;
  const auto values = uninitialized<double>("Tacet::Bench::values", threads * count);
  for_each("Tacet::Bench::zero", threads, AddOne<count, true>{values.data()});
  const double bytes = ranks.sum(2.0 * sizeof(double) * static_cast<double>(values.size()));
  double best = 0;
  for (int pass = 0; pass < 8; ++pass) {
    Exec().fence();
    ranks.barrier();
    const auto start = std::chrono::steady_clock::now();
    for_each("Tacet::Bench::add_one", threads, AddOne<count, false>{values.data()});
    Exec().fence();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    best = std::max(best, bytes / ranks.max(time.count()));
  }
  return best;
}

}  // namespace tacet
