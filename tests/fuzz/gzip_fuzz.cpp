// Any bytes come back whole when packed. Taken as packed, they are refused or keep to the limit.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "base/error.hpp"
#include "support/input_files.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::uint64_t limit = 200'000;
  const std::string bytes(data, data + size);
  if (tacet::test::file_of(tacet::test::gzipped(bytes), "fuzz.gz").start(size) != bytes) {
    std::abort();
  }
  try {
    tacet::InputFile file = tacet::test::file_of(bytes, "fuzz.gz", limit);
    if (file.start(file.size()).size() > std::max<std::uint64_t>(limit, size)) std::abort();
  } catch (const tacet::InputError&) {
    return 0;
  }
  return 0;
}
