#pragma once

#include <string>
#include <string_view>

#include "base/error.hpp"

namespace tacet {

/// The text without its comments, and with plain spaces and minus signs outside strings. Throws
/// InputError for text beyond the limits on size and nesting, which toml++ does not bound.
std::string screen_toml(std::string_view text, const Origin& source);

}  // namespace tacet
