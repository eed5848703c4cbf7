#pragma once

#include <zlib.h>

#include <cstdint>
#include <memory>
#include <sstream>
#include <string>

#include "base/input_file.hpp"

namespace tacet::test {

inline InputFile file_of(const std::string& bytes, const std::string& name,
                         std::uint64_t max_bytes = std::uint64_t{1} << 30) {
  return {std::make_unique<std::stringbuf>(bytes), name, max_bytes};
}

inline std::string gzipped(std::string bytes) {
  constexpr int gzip_wrapper = 16;
  z_stream zlib{};
  deflateInit2(&zlib, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + gzip_wrapper, MAX_MEM_LEVEL,
               Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&zlib, bytes.size()), '\0');
  zlib.next_in = reinterpret_cast<Bytef*>(bytes.data());
  zlib.avail_in = bytes.size();
  zlib.next_out = reinterpret_cast<Bytef*>(packed.data());
  zlib.avail_out = packed.size();
  deflate(&zlib, Z_FINISH);
  packed.resize(zlib.total_out);
  deflateEnd(&zlib);
  return packed;
}

}  // namespace tacet::test
