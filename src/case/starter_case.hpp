#pragma once

#include <optional>
#include <string>

#include "base/length_unit.hpp"
#include "base/vec3.hpp"
#include "geometry/body_survey.hpp"

namespace tacet {

struct StarterBody {
  std::string path;  // of the geometry file, as the case file should give it
  Box bounds;        // in the file's own units
  BodyForm form = BodyForm::closed;
  int span_axis = 2;
  std::optional<LengthUnit> unit = std::nullopt;  // guessed from the size if there is none
};

/// A commented case that is cheap to run: air flowing past the body, or past a rod in 2D if there
/// is none. Throws InputError for a body with no extent.
std::string starter_case(const std::optional<StarterBody>& body);

/// What `starter_case` takes the body to be, in lines for its user: the unit, the size, the form.
std::string starter_assumptions(const StarterBody& body);

}  // namespace tacet
