#pragma once

#include <functional>
#include <vector>

#include "case/case.hpp"

namespace tacet {

bool has_open_face(const Case& setup);

/// Whether a face gives another velocity than the free stream, which the flow starts with.
bool starts_the_flow(const Case& setup, int face);

/// Whether the sponge must find the mean flow, which is then not the free stream: the faces give
/// another flow, or lead it through a duct. docs/boundaries.md has the rule.
bool sponge_follows_flow(const Case& setup, const std::function<bool(int face)>& touches_body);

/// The faces before which the sponge is a perfectly matched layer: those through which the free
/// stream leaves, if that is the flow that the faces give.
std::vector<int> matched_faces(const Case& setup);

}  // namespace tacet
