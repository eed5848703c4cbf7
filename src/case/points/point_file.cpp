#include "base/text_file.hpp"
#include "case/limits.hpp"
#include "case/points/point_list.hpp"

namespace tacet {

std::vector<ListedPoint> read_point_list(const std::filesystem::path& file, int dimension) {
  return parse_point_list(read_text_file(file, limits::file_bytes).text, file.string(), dimension);
}

}  // namespace tacet
