#pragma once

#include <optional>
#include <string>
#include <vector>

#include "case/case.hpp"

namespace tacet {

/// A key, or a list of tables, that a restart may not change.
struct FixedKey {
  std::string name;  // such as numerics.sigma
  std::string value;
  std::optional<std::string> former_value;  // in a checkpoint from before the key existed
};

std::vector<FixedKey> fixed_keys(const Case& setup);

}  // namespace tacet
