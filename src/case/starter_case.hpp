#pragma once

#include <optional>
#include <string>

#include "base/vec3.hpp"

namespace tacet {

struct StarterBody {
  std::string path;  // of the STL file, as the case file should give it
  Box bounds;        // in the file's own units
};

/// A commented case that is cheap to run: air flowing past the body, or past a rod in 2D if there
/// is none. Throws InputError for a body with no extent.
std::string starter_case(const std::optional<StarterBody>& body);

}  // namespace tacet
