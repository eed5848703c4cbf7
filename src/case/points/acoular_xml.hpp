#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "case/points/point_list.hpp"

namespace tacet {

/// Whether decoded text opens as XML does.
bool is_xml(std::string_view text);

/// Acoular's microphone geometry: an element <pos x="…" y="…" z="…"/> for each point, in metres.
/// A 2D case needs no z. Throws InputError.
std::vector<ListedPoint> parse_acoular_xml(std::string_view text, const std::string& file,
                                           int dimension);

}  // namespace tacet
