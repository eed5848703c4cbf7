// Any bytes are refused as bad input or give finite points.

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <sstream>

#include "case/limits.hpp"
#include "case/points/point_file.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const int dimension : {2, 3}) {
    try {
      tacet::InputFile file(std::make_unique<std::stringbuf>(std::string(data, data + size)),
                            "m.csv", tacet::limits::file_bytes);
      std::vector<std::string> warnings;
      for (const auto& point : tacet::read_point_list(file, dimension, warnings)) {
        if (!std::isfinite(tacet::norm(point.position))) std::abort();
      }
    } catch (const tacet::InputError&) {
      continue;
    }
  }
  return 0;
}
