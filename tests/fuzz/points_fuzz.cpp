// Any bytes are refused as bad input or give finite points.

#include <cstdint>
#include <cstdlib>

#include "base/text_file.hpp"
#include "case/points/point_list.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const int dimension : {2, 3}) {
    try {
      const std::string text = tacet::decode_text(std::string(data, data + size), "m.csv").text;
      for (const auto& point : tacet::parse_point_list(text, "m.csv", dimension)) {
        if (!std::isfinite(tacet::norm(point.position))) std::abort();
      }
    } catch (const tacet::InputError&) {
      continue;
    }
  }
  return 0;
}
