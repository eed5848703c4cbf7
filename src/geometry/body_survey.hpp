#pragma once

#include <filesystem>

#include "base/vec3.hpp"

namespace tacet {

enum class BodyForm {
  closed,
  sheets,     // some of it encloses no volume
  extrusion,  // one closed outline all along an axis, with open ends
  periodic,   // an outline that varies along an axis, between two open ends that are alike
  profile,    // a table of x and y
};

struct BodySurvey {
  Box bounds;  // in the file's own units
  BodyForm form = BodyForm::closed;
  int span_axis = 2;  // of an extrusion or a periodic body
};

/// Finds out what a case must say for this geometry file. Throws InputError if no case can use it.
BodySurvey survey_body(const std::filesystem::path& path);

}  // namespace tacet
