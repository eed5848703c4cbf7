#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace tacet {

/// "a, b and c".
std::string prose_list(const std::vector<std::string>& words);

/// "probe 3" or "probes 0 to 2, 7 and 9", for ascending numbers. A long list is cut short.
std::string numbered(const std::string& noun, const std::vector<std::size_t>& numbers);

}  // namespace tacet
