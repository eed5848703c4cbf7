#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "case/case.hpp"

namespace tacet {

/// Reads and validates a case file. `overrides` are `--set` arguments, KEY=VALUE.
/// Throws InputError.
Case read_case(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

/// The same for UTF-8 text in memory. `file` names it in messages and anchors its relative paths.
Case parse_case(const std::string& text, const std::filesystem::path& file = "case.toml",
                const std::vector<std::string>& overrides = {});

/// The case as TOML, defaults filled in. Reading it from any folder gives the same case.
std::string format_case(const Case& setup);

}  // namespace tacet
