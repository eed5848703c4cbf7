#pragma once

#include <cstddef>
#include <cstdint>

namespace tacet {

/// CRC-32. `before` is that of the bytes that came before these.
std::uint32_t checksum(const void* data, std::size_t bytes, std::uint32_t before = 0);

template <class Container>
std::uint32_t checksum_of(const Container& values, std::uint32_t before = 0) {
  return checksum(values.data(), values.size() * sizeof(typename Container::value_type), before);
}

}  // namespace tacet
