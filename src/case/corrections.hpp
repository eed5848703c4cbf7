#pragma once

#include <string>
#include <vector>

#include "case/case.hpp"

// Corrections change what a case file means, such as a default that gave wrong results. A
// checkpoint lists those that its run had, and that run goes on without the others.
namespace tacet {

std::vector<std::string> corrections_in_force(const Case& setup);

/// The case with every other correction undone, and a warning for each that matters to it.
Case with_only_corrections(Case setup, const std::vector<std::string>& names);

}  // namespace tacet
