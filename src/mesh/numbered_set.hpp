#pragma once

#include <cstdint>
#include <vector>

#include "mesh/run_set.hpp"

namespace tacet {

/// A set whose members are numbered from 0, in the set's order.
class NumberedSet {
 public:
  NumberedSet() = default;
  explicit NumberedSet(RunSet set);

  const RunSet& set() const { return set_; }
  std::int64_t size() const { return set_.size(); }

  /// The number of a member, and -1 for any other index.
  std::int64_t number(const Index3& index) const {
    const Run* hint = nullptr;
    return number(index, hint);
  }

  /// The same without a search while the indices stay in one run. `hint` starts as null.
  std::int64_t number(const Index3& index, const Run*& hint) const {
    if (hint == nullptr || hint->y != index[1] || hint->z != index[2] || index[0] < hint->begin ||
        index[0] >= hint->end) {
      hint = set_.find(index);
      if (hint == nullptr) return -1;
    }
    return first_[hint - set_.runs().data()] + index[0] - hint->begin;
  }

  /// The members numbered begin <= n < end.
  RunSet slice(std::int64_t begin, std::int64_t end) const;

 private:
  RunSet set_;
  std::vector<std::int64_t> first_;  // the number of each run's first member
};

}  // namespace tacet
