#include "geometry/facets/box_tree.hpp"

#include <algorithm>

namespace tacet {
namespace {

constexpr int leaf_size = 4;

struct Entry {
  Vec3 center;
  int box;
};

void split_at_median(Entry* first, int count) {
  Box centers = empty_box;
  for (int i = 0; i < count; ++i) include(centers, first[i].center);
  const int axis = longest_axis(centers);
  std::nth_element(first, first + count / 2, first + count, [axis](const Entry& a, const Entry& b) {
    return a.center[axis] < b.center[axis];
  });
}

}  // namespace

BoxTree::BoxTree(const std::vector<Box>& boxes, const std::vector<int>& items) {
  std::vector<Entry> entries;
  entries.reserve(boxes.size());
  for (const Box& box : boxes) {
    entries.push_back({center_of(box), static_cast<int>(entries.size())});
  }
  nodes_.push_back({empty_box, 0, static_cast<int>(entries.size())});
  if (entries.empty()) return;

  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    const Node node = nodes_[index];
    if (node.count <= leaf_size) continue;
    split_at_median(&entries[node.first], node.count);
    const int half = node.count / 2;
    nodes_[index] = {empty_box, static_cast<int>(nodes_.size()), 0};
    nodes_.push_back({empty_box, node.first, half});
    nodes_.push_back({empty_box, node.first + half, node.count - half});
  }
  nodes_.shrink_to_fit();
  items_.reserve(entries.size());
  for (const Entry& entry : entries) items_.push_back(items[entry.box]);

  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    const bool leaf = node->count > 0;
    for (int i = node->first; i < node->first + (leaf ? node->count : 2); ++i) {
      include(node->box, leaf ? boxes[entries[i].box] : nodes_[i].box);
    }
  }
}

}  // namespace tacet
