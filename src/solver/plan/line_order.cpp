#include "solver/plan/line_order.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>

#include "kernels/bulk/storage.hpp"
#include "kernels/lattice/lattice.hpp"

namespace tacet {
namespace {

using Lines = std::vector<LineAt>;

// The populations under way in a strip, which should leave room in a core's second cache.
constexpr double strip_bytes = 320e3;
// The state of a strip, which should be in the third cache still when the next strip begins.
constexpr double slab_bytes = 4e6;

struct Span {
  int low = 0;
  int length = 0;
};

Span span_of(const Lines& lines, int LineAt::*axis) {
  const auto [low, high] =
      std::minmax_element(lines.begin(), lines.end(),
                          [&](const LineAt& a, const LineAt& b) { return a.*axis < b.*axis; });
  return {(*low).*axis, (*high).*axis - (*low).*axis + 1};
}

/// A line costs about a row more than it holds.
double work_of(const Lines& lines) {
  double work = 0;
  for (const LineAt& line : lines) work += line.rows + 1;
  return work;
}

/// Which of equal parts, about `size` long, a coordinate falls into.
int part_of(int coordinate, const Span& span, double size) {
  const int parts = std::max(1, static_cast<int>(std::lround(span.length / size)));
  return static_cast<int>(std::int64_t{coordinate - span.low} * parts / span.length);
}

/// Slabs along z, in each strips along y, and each strip plane by plane.
void sort_for_caches(Lines& lines, int value_bytes) {
  if (lines.empty()) return;
  const Span y = span_of(lines, &LineAt::y);
  const Span z = span_of(lines, &LineAt::z);
  const double bytes_a_value = work_of(lines) / lines.size() * row_length * value_bytes;
  const double height = std::max(4.0, strip_bytes / (lattice::size * bytes_a_value));
  const double depth = std::max(16.0, slab_bytes / (height * moment_count * bytes_a_value));
  const auto key = [&](const LineAt& line) {
    return std::tuple(part_of(line.z, z, depth), part_of(line.y, y, height), line.z, line.y);
  };
  std::sort(lines.begin(), lines.end(),
            [&](const LineAt& a, const LineAt& b) { return key(a) < key(b); });
}

/// Cuts across the longer axis, which makes the shorter seam.
void bisect(Lines lines, int count, std::vector<Lines>& tasks) {  // NOLINT(misc-no-recursion)
  if (count == 1 || lines.empty()) {
    tasks.push_back(std::move(lines));
    tasks.resize(tasks.size() + count - 1);
    return;
  }
  const bool across_z = span_of(lines, &LineAt::z).length >= span_of(lines, &LineAt::y).length;
  std::sort(lines.begin(), lines.end(), [&](const LineAt& a, const LineAt& b) {
    return across_z ? std::tie(a.z, a.y) < std::tie(b.z, b.y)
                    : std::tie(a.y, a.z) < std::tie(b.y, b.z);
  });
  const int first_count = count / 2;
  auto middle = lines.begin();
  for (double left = work_of(lines) * first_count / count; left > 0; ++middle) {
    left -= middle->rows + 1;
  }
  bisect({lines.begin(), middle}, first_count, tasks);
  bisect({middle, lines.end()}, count - first_count, tasks);
}

}  // namespace

std::vector<Lines> order_lines(Lines lines, int count, int value_bytes) {
  std::vector<Lines> tasks;
  bisect(std::move(lines), count, tasks);
  for (Lines& task : tasks) sort_for_caches(task, value_bytes);
  return tasks;
}

}  // namespace tacet
