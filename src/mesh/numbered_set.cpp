#include "mesh/numbered_set.hpp"

#include <algorithm>
#include <utility>

namespace tacet {

NumberedSet::NumberedSet(RunSet set) : set_(std::move(set)) {
  first_.reserve(set_.runs().size());
  std::int64_t next = 0;
  for (const Run& run : set_.runs()) {
    first_.push_back(next);
    next += run.end - run.begin;
  }
}

RunSet NumberedSet::slice(std::int64_t begin, std::int64_t end) const {
  if (begin >= std::min(end, size())) return {};
  std::vector<Run> runs;
  std::size_t i = std::upper_bound(first_.begin(), first_.end(), begin) - first_.begin() - 1;
  for (; i < first_.size() && first_[i] < end; ++i) {
    Run run = set_.runs()[i];
    const std::int64_t origin = run.begin - first_[i];
    run.begin = static_cast<int>(std::max<std::int64_t>(run.begin, origin + begin));
    run.end = static_cast<int>(std::min<std::int64_t>(run.end, origin + end));
    runs.push_back(run);
  }
  return RunSet(std::move(runs));
}

}  // namespace tacet
