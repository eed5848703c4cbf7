#pragma once

#include <string>
#include <vector>

#include "case/toml/value.hpp"

namespace tacet {

/// Applies `--set` arguments, KEY=VALUE, in order. Throws InputError.
void apply_overrides(Value& root, const std::vector<std::string>& overrides);

}  // namespace tacet
