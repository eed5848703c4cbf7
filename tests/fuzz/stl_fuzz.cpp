#include <cstdint>
#include <sstream>
#include <string>

#include "geometry/shapes/stl_shape.hpp"
#include "query_shape.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const int dimension : {3, 2}) {
    std::istringstream stream(std::string(data, data + size));
    try {
      tacet::query(*make_stl_shape(tacet::read_stl(stream, size, "fuzz.stl"), {}, dimension));
    } catch (const tacet::InputError&) {
      break;
    }
  }
  return 0;
}
