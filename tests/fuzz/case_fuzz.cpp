// Any bytes are refused as bad input or give a case that formats to itself. The text after the
// first form feed is a --set flag.

#include <cstdint>
#include <cstdlib>

#include "base/text.hpp"
#include "base/text_file.hpp"
#include "case/read_case.hpp"

namespace {

/// Such a case would depend on the disk, so its result could not be repeated.
bool may_name_a_file(const std::string& bytes) {
  const std::string text = tacet::lower_case(tacet::decode_text(bytes, "").text);
  return text.find("file") != std::string::npos || text.find("\\u") != std::string::npos;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  const std::size_t split = bytes.find('\f');
  const std::string text = bytes.substr(0, split);
  std::vector<std::string> flags;
  if (split != std::string::npos) flags.push_back(bytes.substr(split + 1));
  std::string formatted;
  try {
    if (may_name_a_file(text) || (!flags.empty() && may_name_a_file(flags[0]))) return 0;
    formatted = tacet::format_case(tacet::parse_case(text, "case.toml", flags));
  } catch (const tacet::InputError&) {
    return 0;
  }
  if (tacet::format_case(tacet::parse_case(formatted)) != formatted) std::abort();
  return 0;
}
