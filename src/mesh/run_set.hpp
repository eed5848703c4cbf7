#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace tacet {

/// The integer coordinates of a node or cell on its level.
using Index3 = std::array<int, 3>;

/// The indices (x, y, z) for begin <= x < end.
struct Run {
  int z = 0;
  int y = 0;
  int begin = 0;
  int end = 0;
};

/// The indices low <= i < high.
struct IndexBox {
  Index3 low{};
  Index3 high{};
};

/// A set of nodes or cells, as runs along x in (z, y, x) order. Its memory follows the surface of
/// the set and not its volume, which is what lets every rank know the whole mesh.
class RunSet {
 public:
  RunSet() = default;
  /// The runs may overlap and come in any order.
  explicit RunSet(std::vector<Run> runs);
  explicit RunSet(const IndexBox& box);
  static RunSet of(const std::vector<Index3>& members);

  const std::vector<Run>& runs() const { return runs_; }
  std::int64_t size() const { return size_; }
  bool empty() const { return runs_.empty(); }
  /// The run that holds the index, or null.
  const Run* find(const Index3& index) const;
  bool contains(const Index3& index) const { return find(index) != nullptr; }
  IndexBox bounds() const;
  std::vector<Index3> members() const;

  template <class Visit>
  void for_each(Visit&& visit) const {
    for (const Run& run : runs_) {
      for (int x = run.begin; x < run.end; ++x) visit(Index3{x, run.y, run.z});
    }
  }

 private:
  std::vector<Run> runs_;
  std::int64_t size_ = 0;
};

RunSet operator|(const RunSet& a, const RunSet& b);
/// Fast when either set is much the smaller.
RunSet operator&(const RunSet& a, const RunSet& b);
/// Fast when `a` is much the smaller.
RunSet operator-(const RunSet& a, const RunSet& b);

/// The members inside the box.
RunSet clip(const RunSet& set, const IndexBox& box);
/// The boxes of `factor` indices that hold a member, for sets without negative indices.
RunSet coarsen(const RunSet& set, const Index3& factor);
/// Each member becomes a box of `factor` indices.
RunSet expand(const RunSet& set, const Index3& factor);
/// The members whose coordinates are all even, halved.
RunSet halve_even(const RunSet& set);

}  // namespace tacet
