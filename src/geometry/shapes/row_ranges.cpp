#include "geometry/shapes/row_ranges.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tacet {

std::vector<IndexRange> united(std::vector<IndexRange> ranges) {
  std::sort(ranges.begin(), ranges.end(),
            [](const IndexRange& a, const IndexRange& b) { return a.begin < b.begin; });
  std::vector<IndexRange> result;
  for (const IndexRange& range : ranges) {
    if (range.end <= range.begin) continue;
    if (result.empty() || result.back().end < range.begin) result.push_back(range);
    result.back().end = std::max(result.back().end, range.end);
  }
  return result;
}

std::vector<IndexRange> ranges_by_striding(const Shape& shape, const PointRow& row,
                                           double distance) {
  const double rounding = 2 * shape.precision();
  std::vector<IndexRange> ranges;
  for (int i = row.begin; i < row.end;) {
    const Vec3 point = row.at(i);
    const double gap = norm(shape.nearest(point).position - point);
    const bool inside = shape.contains(point);
    const double clearance = (inside ? gap + distance : std::abs(gap - distance)) - rounding;
    const double alike = std::ceil(clearance / row.spacing);
    const int stride = alike > 1 ? static_cast<int>(std::min<double>(alike, row.end - i)) : 1;
    if (inside || (clearance > 0 ? gap < distance : shape.is_within(point, distance))) {
      ranges.push_back({i, i + stride});
    }
    i += stride;
  }
  return united(std::move(ranges));
}

}  // namespace tacet
