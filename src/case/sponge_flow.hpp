#pragma once

#include <functional>

#include "case/case.hpp"

namespace tacet {

/// Whether the sponge must find the mean flow, which is then not the free stream: the faces give
/// another flow, or lead it through a duct. docs/boundaries.md has the rule.
bool sponge_follows_flow(const Case& setup, const std::function<bool(int face)>& touches_body);

}  // namespace tacet
