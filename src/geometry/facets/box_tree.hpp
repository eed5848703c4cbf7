#pragma once

#include <vector>

#include "geometry/box_math.hpp"

namespace tacet {

/// A bounding-volume hierarchy whose searches prune by any test of the caller's.
class BoxTree {
 public:
  /// Box i stands for items[i]. An item with several boxes may be visited once for each.
  BoxTree(const std::vector<Box>& boxes, const std::vector<int>& items);

  const Box& bounds() const { return nodes_[0].box; }

  /// Calls visit(item) in every leaf whose box, and all above it, are wanted(box). Boxes of lower
  /// rank(box) come first, and what is wanted may shrink along the way.
  template <class Wanted, class Rank, class Visit>
  void search(const Wanted& wanted, const Rank& rank, const Visit& visit) const {
    std::array<int, 64> pending;  // deeper than a balanced tree gets
    pending[0] = 0;
    for (int size = items_.empty() ? 0 : 1; size > 0;) {
      const Node& node = nodes_[pending[--size]];
      if (!wanted(node.box)) continue;
      if (node.count > 0) {
        for (int i = node.first; i < node.first + node.count; ++i) visit(items_[i]);
      } else {
        const bool swapped = rank(nodes_[node.first + 1].box) < rank(nodes_[node.first].box);
        pending[size++] = node.first + (swapped ? 0 : 1);
        pending[size++] = node.first + (swapped ? 1 : 0);
      }
    }
  }

  /// Visits the items that overlap `region`, and a few beside them.
  template <class Visit>
  void search(const Box& region, const Visit& visit) const {
    search([&](const Box& box) { return overlap(box, region); }, [](const Box&) { return 0; },
           visit);
  }

 private:
  struct Node {
    Box box = empty_box;
    int first = 0;  // of a leaf's items, or of the two children
    int count = 0;  // of items; 0 above the leaves
  };

  std::vector<Node> nodes_;
  std::vector<int> items_;
};

}  // namespace tacet
