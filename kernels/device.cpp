#include "kernels/device.hpp"

namespace tacet {
namespace {

template <class Byte, class Space>
using Span = Kokkos::View<Byte*, Space, Kokkos::MemoryTraits<Kokkos::Unmanaged>>;

}  // namespace

ByteView allocate_bytes(const std::string& label, std::size_t size, bool zeroed) {
  if (zeroed) return ByteView(label, size);
  return ByteView(Kokkos::view_alloc(Kokkos::WithoutInitializing, label), size);
}

void copy_to_device(void* device, const void* host, std::size_t bytes) {
  Kokkos::deep_copy(Span<char, Exec::memory_space>(static_cast<char*>(device), bytes),
                    Span<const char, Kokkos::HostSpace>(static_cast<const char*>(host), bytes));
}

void copy_to_host(void* host, const void* device, std::size_t bytes) {
  Kokkos::deep_copy(Span<char, Kokkos::HostSpace>(static_cast<char*>(host), bytes),
                    Span<const char, Exec::memory_space>(static_cast<const char*>(device), bytes));
}

}  // namespace tacet
