#include "mesh/run_set.hpp"

#include <algorithm>
#include <climits>
#include <iterator>
#include <tuple>
#include <utility>

namespace tacet {
namespace {

using RunIterator = std::vector<Run>::const_iterator;

bool same_row(const Run& a, const Run& b) { return a.z == b.z && a.y == b.y; }

constexpr auto starts_before = [](const Run& a, const Run& b) {
  return std::tie(a.z, a.y, a.begin) < std::tie(b.z, b.y, b.begin);
};

constexpr auto wholly_before = [](const Run& a, const Run& b) {
  return std::tie(a.z, a.y, a.end) <= std::tie(b.z, b.y, b.begin);
};

/// The first run from `from` on that is not wholly before `target`, in doubling strides.
RunIterator skip_to(RunIterator from, RunIterator end, const Run& target) {
  std::ptrdiff_t stride = 1;
  while (end - from > stride && wholly_before(from[stride], target)) {
    from += stride;
    stride *= 2;
  }
  return std::lower_bound(from, from + std::min(stride, end - from), target, wholly_before);
}

/// Calls `visit(run, first, last)` for each run of `a`, with the runs of `b` that overlap it.
template <class Visit>
void for_overlaps(const RunSet& a, const RunSet& b, Visit&& visit) {
  auto first = b.runs().begin();
  for (const Run& run : a.runs()) {
    first = skip_to(first, b.runs().end(), run);
    auto last = first;
    while (last != b.runs().end() && same_row(*last, run) && last->begin < run.end) ++last;
    visit(run, first, last);
  }
}

}  // namespace

RunSet::RunSet(std::vector<Run> runs) : runs_(std::move(runs)) {
  if (!std::is_sorted(runs_.begin(), runs_.end(), starts_before)) {
    std::stable_sort(runs_.begin(), runs_.end(), starts_before);
  }
  std::size_t kept = 0;
  for (const Run run : runs_) {
    if (run.end <= run.begin) continue;
    if (kept > 0 && same_row(runs_[kept - 1], run) && run.begin <= runs_[kept - 1].end) {
      runs_[kept - 1].end = std::max(runs_[kept - 1].end, run.end);
    } else {
      runs_[kept++] = run;
    }
  }
  runs_.resize(kept);
  runs_.shrink_to_fit();
  for (const Run& run : runs_) size_ += run.end - run.begin;
}

RunSet::RunSet(const IndexBox& box) {
  if (box.high[0] <= box.low[0]) return;
  for (int z = box.low[2]; z < box.high[2]; ++z) {
    for (int y = box.low[1]; y < box.high[1]; ++y) {
      runs_.push_back({z, y, box.low[0], box.high[0]});
      size_ += box.high[0] - box.low[0];
    }
  }
  runs_.shrink_to_fit();
}

RunSet RunSet::of(const std::vector<Index3>& members) {
  std::vector<Run> runs;
  runs.reserve(members.size());
  for (const Index3& index : members) runs.push_back({index[2], index[1], index[0], index[0] + 1});
  return RunSet(std::move(runs));
}

const Run* RunSet::find(const Index3& index) const {
  const Run point{index[2], index[1], index[0], index[0] + 1};
  const auto run = std::lower_bound(runs_.begin(), runs_.end(), point, wholly_before);
  return run != runs_.end() && same_row(*run, point) && run->begin <= index[0] ? &*run : nullptr;
}

IndexBox RunSet::bounds() const {
  if (empty()) return {};
  IndexBox box{{INT_MAX, INT_MAX, runs_.front().z}, {INT_MIN, INT_MIN, runs_.back().z + 1}};
  for (const Run& run : runs_) {
    box.low[0] = std::min(box.low[0], run.begin);
    box.high[0] = std::max(box.high[0], run.end);
    box.low[1] = std::min(box.low[1], run.y);
    box.high[1] = std::max(box.high[1], run.y + 1);
  }
  return box;
}

std::vector<Index3> RunSet::members() const {
  std::vector<Index3> all;
  all.reserve(size_);
  for_each([&](const Index3& index) { all.push_back(index); });
  return all;
}

RunSet operator|(const RunSet& a, const RunSet& b) {
  std::vector<Run> runs;
  runs.reserve(a.runs().size() + b.runs().size());
  std::merge(a.runs().begin(), a.runs().end(), b.runs().begin(), b.runs().end(),
             std::back_inserter(runs), starts_before);
  return RunSet(std::move(runs));
}

RunSet operator&(const RunSet& a, const RunSet& b) {
  const bool a_smaller = a.runs().size() <= b.runs().size();
  std::vector<Run> runs;
  for_overlaps(a_smaller ? a : b, a_smaller ? b : a,
               [&](const Run& run, RunIterator first, RunIterator last) {
                 for (; first != last; ++first) {
                   runs.push_back({run.z, run.y, std::max(run.begin, first->begin),
                                   std::min(run.end, first->end)});
                 }
               });
  return RunSet(std::move(runs));
}

RunSet operator-(const RunSet& a, const RunSet& b) {
  std::vector<Run> runs;
  for_overlaps(a, b, [&](Run rest, RunIterator first, RunIterator last) {
    for (; first != last; ++first) {
      runs.push_back({rest.z, rest.y, rest.begin, first->begin});
      rest.begin = first->end;
    }
    runs.push_back(rest);
  });
  return RunSet(std::move(runs));
}

RunSet clip(const RunSet& set, const IndexBox& box) {
  std::vector<Run> runs;
  for (const Run& run : set.runs()) {
    if (run.y >= box.low[1] && run.y < box.high[1] && run.z >= box.low[2] && run.z < box.high[2]) {
      runs.push_back(
          {run.z, run.y, std::max(run.begin, box.low[0]), std::min(run.end, box.high[0])});
    }
  }
  return RunSet(std::move(runs));
}

RunSet coarsen(const RunSet& set, const Index3& factor) {
  std::vector<Run> runs;
  runs.reserve(set.runs().size());
  for (const Run& run : set.runs()) {
    runs.push_back({run.z / factor[2], run.y / factor[1], run.begin / factor[0],
                    (run.end - 1) / factor[0] + 1});
  }
  return RunSet(std::move(runs));
}

RunSet expand(const RunSet& set, const Index3& factor) {
  std::vector<Run> runs;
  const auto end = set.runs().end();
  // Plane by plane and row by row, so that the result needs no sorting.
  for (auto plane = set.runs().begin(); plane != end;) {
    const auto next_plane = std::find_if(plane, end, [&](const Run& r) { return r.z != plane->z; });
    for (int z = plane->z * factor[2]; z < (plane->z + 1) * factor[2]; ++z) {
      for (auto row = plane; row != next_plane;) {
        const auto next_row =
            std::find_if(row, next_plane, [&](const Run& r) { return r.y != row->y; });
        for (int y = row->y * factor[1]; y < (row->y + 1) * factor[1]; ++y) {
          for (auto run = row; run != next_row; ++run) {
            runs.push_back({z, y, run->begin * factor[0], run->end * factor[0]});
          }
        }
        row = next_row;
      }
    }
    plane = next_plane;
  }
  return RunSet(std::move(runs));
}

RunSet halve_even(const RunSet& set) {
  std::vector<Run> runs;
  for (const Run& run : set.runs()) {
    if (run.y % 2 == 0 && run.z % 2 == 0) {
      runs.push_back({run.z / 2, run.y / 2, (run.begin + 1) / 2, (run.end + 1) / 2});
    }
  }
  return RunSet(std::move(runs));
}

}  // namespace tacet
