#pragma once

#include <string>
#include <vector>

#include "base/input_file.hpp"
#include "case/points/point_list.hpp"

namespace tacet {

/// Reads a microphone list: a table or Acoular's XML, gzipped or not. Throws InputError, which
/// names a format that is known but not read.
std::vector<ListedPoint> read_point_list(InputFile& file, int dimension,
                                         std::vector<std::string>& warnings);

}  // namespace tacet
