#pragma once

#include <string>

namespace tacet {

/// The seconds in "90.5", "12:30:00" or "2-00:00:00". Throws InputError for anything else.
double parse_wall_time(const std::string& text);

}  // namespace tacet
