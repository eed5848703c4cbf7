#pragma once

#include <string_view>

#include "base/input_file.hpp"

namespace tacet {

enum class GeometryFormat { stl, obj, profile, unknown };

/// By the content, and by the ending only where that tells nothing. Throws InputError, saying what
/// to export instead, for a format that is known but not read. `advice` replaces the usual one.
GeometryFormat geometry_format(InputFile& file, std::string_view advice = {});

}  // namespace tacet
