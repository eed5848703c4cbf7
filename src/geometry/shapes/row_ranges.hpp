#pragma once

#include <vector>

#include "geometry/shape.hpp"

namespace tacet {

/// Ascending ranges that do not touch, from any.
std::vector<IndexRange> united(std::vector<IndexRange> ranges);

/// `ranges_within` from a shape's answers about single points. It strides as far as the surface is
/// away, so only rows that run close along the surface cost a query for each point.
std::vector<IndexRange> ranges_by_striding(const Shape& shape, const PointRow& row,
                                           double distance);

inline PointRow part_of(PointRow row, const IndexRange& range) {
  row.begin = range.begin;
  row.end = range.end;
  return row;
}

}  // namespace tacet
