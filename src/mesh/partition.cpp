#include "mesh/partition.hpp"

#include <algorithm>
#include <limits>
#include <map>

namespace tacet {
namespace {

constexpr int patches_per_rank = 200;
constexpr int max_key_bits = 21;

Index3 choose_patch_shape(const MeshLevel& level, const IndexBox& bounds, int ranks) {
  Index3 shape = block_shape(level.grid);
  for (;;) {
    double volume = 1;
    int shortest = -1;
    for (int axis = 0; axis < 3; ++axis) {
      const int extent = bounds.high[axis] - bounds.low[axis];
      volume *= std::min(shape[axis], extent);
      if (shape[axis] < extent && (shortest < 0 || shape[axis] < shape[shortest])) shortest = axis;
    }
    const double patches = static_cast<double>(level.nodes.size()) / volume;
    if (shortest < 0 || patches < 2.0 * patches_per_rank * ranks) return shape;
    shape[shortest] *= 2;
  }
}

std::map<Index3, std::int64_t> count_nodes(const RunSet& nodes, const Index3& shape) {
  std::map<Index3, std::int64_t> counts;  // keyed (z, y, x), so a run's patches are neighbours
  for (const Run& run : nodes.runs()) {
    auto next = counts.lower_bound({run.z / shape[2], run.y / shape[1], run.begin / shape[0]});
    for (int x = run.begin / shape[0]; x * shape[0] < run.end; ++x) {
      next = counts.try_emplace(next, {run.z / shape[2], run.y / shape[1], x}, 0);
      next->second += std::min(run.end, (x + 1) * shape[0]) - std::max(run.begin, x * shape[0]);
      ++next;
    }
  }
  return counts;
}

}  // namespace

Index3 block_shape(const Grid& grid) {
  const auto side = [&](int axis) { return grid.nodes[axis] > 2 ? 4 : grid.nodes[axis]; };
  return {block_length, side(1), side(2)};
}

Partition::Partition(const MeshLevel& level, int ranks) : patch_shape_(block_shape(level.grid)) {
  if (ranks == 1 || level.nodes.empty()) return;
  const IndexBox bounds = level.nodes.bounds();
  patch_shape_ = choose_patch_shape(level, bounds, ranks);
  choose_curve(bounds);

  std::map<Key, std::int64_t> weights;
  for (const auto& [zyx, count] : count_nodes(level.nodes, patch_shape_)) {
    const Index3 patch{zyx[2], zyx[1], zyx[0]};
    patches_.emplace_back(key(patch), patch);
    weights[patches_.back().first] += count;
  }
  std::sort(patches_.begin(), patches_.end());

  // A patch goes to the rank whose share holds its middle.
  const double share = static_cast<double>(level.nodes.size()) / ranks;
  double before = 0;
  for (const auto& [patch_key, weight] : weights) {
    const auto rank =
        static_cast<std::size_t>((before + 0.5 * static_cast<double>(weight)) / share);
    first_keys_.resize(std::max(first_keys_.size(), rank), patch_key);
    before += static_cast<double>(weight);
  }
  first_keys_.resize(ranks - 1, std::numeric_limits<Key>::max());
}

void Partition::choose_curve(const IndexBox& bounds) {
  Vec3 length{};
  for (int axis = 0; axis < 3; ++axis) {
    patch_bounds_.low[axis] = bounds.low[axis] / patch_shape_[axis];
    patch_bounds_.high[axis] = (bounds.high[axis] - 1) / patch_shape_[axis] + 1;
    length[axis] = bounds.high[axis] - bounds.low[axis];
  }
  // Halve the longest side each time. Ties spare x, along which rows are stored and swept.
  for (;;) {
    int longest = -1;
    for (int axis = 2; axis >= 0; --axis) {
      const int patches = patch_bounds_.high[axis] - patch_bounds_.low[axis];
      if ((1 << bits_[axis]) >= patches || bits_[axis] == max_key_bits) continue;
      if (longest < 0 || length[axis] > 1.1 * length[longest]) longest = axis;
    }
    if (longest < 0) return;
    curve_axes_.push_back(longest);
    ++bits_[longest];
    length[longest] /= 2;
  }
}

Partition::Key Partition::key(const Index3& patch) const {
  std::array<Key, 3> scaled{};
  for (int axis = 0; axis < 3; ++axis) {
    scaled[axis] = (static_cast<Key>(patch[axis] - patch_bounds_.low[axis]) << bits_[axis]) /
                   (patch_bounds_.high[axis] - patch_bounds_.low[axis]);
  }
  Key result = 0;
  Index3 bit = bits_;
  for (const int axis : curve_axes_) result = result << 1 | (scaled[axis] >> --bit[axis] & 1);
  return result;
}

int Partition::owner(const Index3& node) const {
  if (first_keys_.empty()) return 0;
  const Key patch_key =
      key({node[0] / patch_shape_[0], node[1] / patch_shape_[1], node[2] / patch_shape_[2]});
  return static_cast<int>(std::upper_bound(first_keys_.begin(), first_keys_.end(), patch_key) -
                          first_keys_.begin());
}

RunSet Partition::owned(const RunSet& nodes, int rank) const {
  if (first_keys_.empty()) return rank == 0 ? nodes : RunSet();
  const auto first_of = [&](int r) {
    if (r == 0) return patches_.begin();
    if (r > static_cast<int>(first_keys_.size())) return patches_.end();
    return std::lower_bound(patches_.begin(), patches_.end(), first_keys_[r - 1],
                            [](const auto& patch, Key first) { return patch.first < first; });
  };
  std::vector<Index3> mine;
  for (auto patch = first_of(rank), end = first_of(rank + 1); patch != end; ++patch) {
    mine.push_back(patch->second);
  }
  return expand(RunSet::of(mine), patch_shape_) & nodes;
}

}  // namespace tacet
