#include "geometry/facets/solid_rows.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/row_search.hpp"

namespace tacet {
namespace {

bool is_empty(const IndexRange& range) { return range.end <= range.begin; }

/// Ascending ranges that do not touch.
class FoundRanges {
 public:
  explicit FoundRanges(std::vector<IndexRange> ranges) : ranges_(std::move(ranges)) {}

  const std::vector<IndexRange>& ranges() const { return ranges_; }

  /// The first part of `range` that is not covered.
  IndexRange first_gap(IndexRange range) const {
    auto next = first_ending_after(range.begin);
    if (next != ranges_.end() && next->begin <= range.begin) range.begin = (next++)->end;
    if (next != ranges_.end()) range.end = std::min(range.end, next->begin);
    return range;
  }

  void insert(IndexRange range) {
    auto next = first_ending_after(range.begin - 0.5);
    while (next != ranges_.end() && next->begin <= range.end) {
      range = {std::min(range.begin, next->begin), std::max(range.end, next->end)};
      next = ranges_.erase(next);
    }
    ranges_.insert(next, range);
  }

 private:
  std::vector<IndexRange>::const_iterator first_ending_after(double index) const {
    return std::partition_point(ranges_.begin(), ranges_.end(),
                                [&](const IndexRange& range) { return range.end <= index; });
  }

  std::vector<IndexRange> ranges_;
};

double squared_distance_across(const Box& box, const PointRow& row) {
  const Vec3 foot = nearest_in(box, {0, row.y, row.z});
  return (foot[1] - row.y) * (foot[1] - row.y) + (foot[2] - row.z) * (foot[2] - row.z);
}

IndexRange range_near(const Box& box, const PointRow& row, double radius) {
  const double spare = radius * radius - squared_distance_across(box, row);
  if (spare < 0) return {};
  const auto index = [&](double x) {
    const double place = std::clamp<double>((x - row.x0) / row.spacing, row.begin, row.end);
    return static_cast<int>(std::ceil(place));
  };
  return {index(box.min[0] - std::sqrt(spare)), index(box.max[0] + std::sqrt(spare))};
}

/// The distance to a triangle is convex along a row, so bisection finds its least value.
IndexRange range_near(const Triangle& triangle, const PointRow& row, const IndexRange& limits,
                      double radius) {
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

// A wide offset has most of the facets within reach of a row. The search stays short because it
// skips every box that can reach only points already found.
std::vector<IndexRange> with_near_facets(FoundRanges found, const Solid& solid, const PointRow& row,
                                         double radius) {
  if (row.end <= row.begin) return {};
  const double reach = radius + solid.tolerance();  // rounding must not hide a facet
  IndexRange open;  // from the first gap of the box last wanted, to the end of its reach
  const auto wanted = [&](const Box& box) {
    open = range_near(box, row, reach);
    open.begin = found.first_gap(open).begin;
    return !is_empty(open);
  };
  const auto rank = [&](const Box& box) { return squared_distance_across(box, row); };
  solid.tree().search(wanted, rank, [&](int facet) {
    const Triangle triangle = solid.mesh().triangle(facet);
    const IndexRange own = range_near(bounds_of(triangle), row, reach);
    IndexRange rest{std::max(open.begin, own.begin), std::min(open.end, own.end)};
    for (IndexRange gap; !is_empty(gap = found.first_gap(rest)); rest.begin = gap.end) {
      const IndexRange near = range_near(triangle, row, gap, radius);
      if (!is_empty(near)) found.insert(near);
    }
  });
  return found.ranges();
}

}  // namespace

std::vector<IndexRange> ranges_near(const Solid& solid, const PointRow& row, double radius) {
  return with_near_facets(FoundRanges(solid.ranges_enclosed(row)), solid, row, radius);
}

std::vector<IndexRange> ranges_near_facets(const Solid& solid, const PointRow& row, double radius) {
  return with_near_facets(FoundRanges(std::vector<IndexRange>{}), solid, row, radius);
}

}  // namespace tacet
