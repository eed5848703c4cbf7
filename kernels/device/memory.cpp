#include "kernels/device/memory.hpp"

#include <sys/mman.h>

#include <cstdint>

#include "kernels/device/launch.hpp"

namespace tacet {
namespace {

template <class Byte, class Space>
using Span = Kokkos::View<Byte*, Space, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;

}  // namespace

void zero_on_device(void* device, std::size_t bytes) {
  Kokkos::deep_copy(Span<char, Exec::memory_space>(static_cast<char*>(device), bytes), char{0});
}

void copy_to_device(void* device, const void* host, std::size_t bytes) {
  Kokkos::deep_copy(Span<char, Exec::memory_space>(static_cast<char*>(device), bytes),
                    Span<const char, Kokkos::HostSpace>(static_cast<const char*>(host), bytes));
}

void copy_to_host(void* host, const void* device, std::size_t bytes) {
  Kokkos::deep_copy(Span<char, Kokkos::HostSpace>(static_cast<char*>(host), bytes),
                    Span<const char, Exec::memory_space>(static_cast<const char*>(device), bytes));
}

void advise_huge_pages([[maybe_unused]] void* device, [[maybe_unused]] std::size_t bytes) {
#if TACET_HOST_BACKEND && defined(MADV_HUGEPAGE)
  constexpr std::size_t page = std::size_t{1} << 21;
  const std::size_t skip = (page - reinterpret_cast<std::uintptr_t>(device) % page) % page;
  if (bytes >= skip + page) {
    madvise(static_cast<char*>(device) + skip, (bytes - skip) / page * page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace tacet
