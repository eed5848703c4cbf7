#include "geometry/solid_rows.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/row_search.hpp"

namespace tacet {
namespace {

bool is_empty(const IndexRange& range) { return range.end <= range.begin; }

/// The first stretch of `range` that `found` does not cover.
IndexRange first_gap(const std::vector<IndexRange>& found, IndexRange range) {
  auto next = std::partition_point(found.begin(), found.end(),
                                   [&](const IndexRange& r) { return r.end <= range.begin; });
  if (next != found.end() && next->begin <= range.begin) range.begin = (next++)->end;
  if (next != found.end()) range.end = std::min(range.end, next->begin);
  return range;
}

/// `range` lies within a gap.
void insert(std::vector<IndexRange>& found, IndexRange range) {
  auto next = std::partition_point(found.begin(), found.end(),
                                   [&](const IndexRange& r) { return r.end < range.begin; });
  while (next != found.end() && next->begin <= range.end) {
    range = {std::min(range.begin, next->begin), std::max(range.end, next->end)};
    next = found.erase(next);
  }
  found.insert(next, range);
}

double squared_distance_across(const Box& box, const PointRow& row) {
  const Vec3 foot = nearest_in(box, {0, row.y, row.z});
  return (foot[1] - row.y) * (foot[1] - row.y) + (foot[2] - row.z) * (foot[2] - row.z);
}

IndexRange range_near_box(const Box& box, const PointRow& row, double radius) {
  const double spare = radius * radius - squared_distance_across(box, row);
  if (spare < 0) return {};
  const auto index = [&](double x) {
    return static_cast<int>(
        std::clamp<double>(std::ceil((x - row.x0) / row.spacing), row.begin, row.end));
  };
  return {index(box.min[0] - std::sqrt(spare)), index(box.max[0] + std::sqrt(spare))};
}

/// The distance to a triangle is convex along a row, so bisection finds its least value.
IndexRange range_near_triangle(const Triangle& triangle, const PointRow& row,
                               const IndexRange& limits, double radius) {
  const auto distance = [&](int i) { return norm(row.at(i) - closest_point(triangle, row.at(i))); };
  for (IndexRange rest = limits; !is_empty(rest);) {
    const int middle = rest.begin + (rest.end - 1 - rest.begin) / 2;
    const double here = distance(middle);
    if (here <= radius) {
      return run_around(middle, limits,
                        [&](int i) { return i == middle || distance(i) <= radius; });
    }
    if (middle + 1 < rest.end && distance(middle + 1) < here) {
      rest.begin = middle + 1;
    } else {
      rest.end = middle;
    }
  }
  return {};
}

}  // namespace

// A wide offset has most of the facets within reach of a row. The search stays short because it
// skips every box that can reach only points already found.
std::vector<IndexRange> ranges_near(const Solid& solid, const PointRow& row, double radius) {
  if (row.end <= row.begin) return {};
  std::vector<IndexRange> found = solid.ranges_enclosed(row);
  const double reach = radius + solid.tolerance();  // rounding must not hide a facet
  const auto wanted = [&](const Box& box) {
    const IndexRange range = range_near_box(box, row, reach);
    return !is_empty(range) && !is_empty(first_gap(found, range));
  };
  const auto rank = [&](const Box& box) { return squared_distance_across(box, row); };
  solid.tree().search(wanted, rank, [&](int facet) {
    const Triangle triangle = solid.mesh().triangle(facet);
    IndexRange rest = range_near_box(bounds_of(triangle), row, reach);
    for (IndexRange gap; !is_empty(gap = first_gap(found, rest)); rest.begin = gap.end) {
      const IndexRange near = range_near_triangle(triangle, row, gap, radius);
      if (!is_empty(near)) insert(found, near);
    }
  });
  return found;
}

}  // namespace tacet
