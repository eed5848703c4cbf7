#include "base/checksum.hpp"

#include <zlib.h>

namespace tacet {

std::uint32_t checksum(const void* data, std::size_t bytes, std::uint32_t before) {
  // zlib would take the null pointer of an empty vector as a request to start over.
  if (bytes == 0) return before;
  return static_cast<std::uint32_t>(crc32_z(before, static_cast<const Bytef*>(data), bytes));
}

}  // namespace tacet
