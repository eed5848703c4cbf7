// Any bytes are refused as bad input or give a sound profile.

#include <cstdint>
#include <string>

#include "geometry/shapes/profile_shape.hpp"
#include "query_shape.hpp"
#include "support/input_files.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    tacet::InputFile file = tacet::test::file_of(std::string(data, data + size), "fuzz.dat");
    tacet::query(*tacet::make_profile_shape(read_profile(file), {}));
  } catch (const tacet::InputError&) {
    return 0;
  }
  return 0;
}
