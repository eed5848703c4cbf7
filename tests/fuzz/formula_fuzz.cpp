// Any bytes are refused as bad input or give a finite value.

#include <cstdint>
#include <cstdlib>

#include "case/formula.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    tacet::FormulaEvaluator evaluate({std::string(data, data + size), 0, {}}, {{"R", 0.5}});
    if (!std::isfinite(evaluate({1, -2, 0}))) std::abort();
  } catch (const tacet::InputError&) {
    return 0;
  }
  return 0;
}
