// Any bytes, gzipped or not, are refused as bad input or give a sound shape.

#include <cstdint>
#include <string>

#include "geometry/files/surface_file.hpp"
#include "geometry/shapes/stl_shape.hpp"
#include "query_shape.hpp"
#include "support/input_files.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    tacet::InputFile file = tacet::test::file_of(std::string(data, data + size), "fuzz.obj");
    tacet::query(*make_stl_shape(read_surface(file), {}, 3));
  } catch (const tacet::InputError&) {
    return 0;
  }
  return 0;
}
