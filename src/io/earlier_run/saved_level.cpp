#include "io/earlier_run/saved_level.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/shape.hpp"

namespace tacet {
namespace {

/// A point on one axis of a grid, in the domain.
struct Place {
  int cell = 0;
  double fraction = 0;
};

Place place_on(const Grid& grid, int axis, double coordinate) {
  if (grid.nodes[axis] == 1) return {};
  const double cells = grid.cells[axis];
  double index = (coordinate - grid.origin[axis]) / grid.spacing;
  // A checkpoint gives its grid to twelve digits. Nodes that coincide are to be copied.
  constexpr double rounding = 1e-6;
  if (std::abs(index - std::round(index)) < rounding) index = std::round(index);
  index = grid.periodic[axis] ? index - cells * std::floor(index / cells)
                              : std::clamp(index, 0.0, cells);
  return {static_cast<int>(index), index - std::floor(index)};
}

/// The nodes along an axis that serve the points from `low` to `high`, with some that lie
/// beyond the faces.
std::vector<IndexRange> ranges_read(const Grid& grid, int axis, double low, double high) {
  const int nodes = grid.nodes[axis];
  const int begin = place_on(grid, axis, low).cell - 1;
  int end = place_on(grid, axis, high).cell + 3;
  if (!grid.periodic[axis]) return {{begin, end}};
  if ((high - low) / grid.spacing + 4 >= nodes) return {{0, nodes}};
  if (end < begin + 4) end += nodes;
  return {{begin - nodes, end - nodes}, {begin, end}, {begin + nodes, end + nodes}};
}

}  // namespace

SavedLevel::SavedLevel(const Grid& grid, RunSet nodes)
    : grid_(grid), nodes_(std::move(nodes)), values_(nodes_.size()) {}

void SavedLevel::set(const Index3& node, const double* values) {
  std::copy_n(values, width, values_[nodes_.number(node)].begin());
}

SavedLevel::Estimate SavedLevel::linear(const Vec3& position, const InSight& in_sight) const {
  const auto weights = [](double f) { return Weights{0, 1 - f, f, 0}; };
  return weighted(position, weights, in_sight);
}

SavedLevel::Estimate SavedLevel::cubic(const Vec3& position) const {
  const auto lagrange = [](double f) {
    return Weights{-f * (f - 1) * (f - 2) / 6, (f + 1) * (f - 1) * (f - 2) / 2,
                   -(f + 1) * f * (f - 2) / 2, (f + 1) * f * (f - 1) / 6};
  };
  return weighted(position, lagrange, {});
}

SavedLevel::Estimate SavedLevel::nearby(const Vec3& position, const InSight& in_sight) const {
  const auto weights = [](double f) { return Weights{1, 1, 1, f > 0 ? 1.0 : 0.0}; };
  return weighted(position, weights, in_sight);
}

SavedLevel::Estimate SavedLevel::weighted(const Vec3& position, Weights (*weights_at)(double),
                                          const InSight& in_sight) const {
  struct Tap {
    int index;  // no node's, beyond a face
    double weight;
    double offset;
  };
  std::array<std::array<Tap, 4>, 3> taps{};
  Index3 counts{};
  for (int axis = 0; axis < 3; ++axis) {
    const auto [cell, fraction] = place_on(grid_, axis, position[axis]);
    const Weights weights = grid_.nodes[axis] == 1 ? Weights{0, 1, 0, 0} : weights_at(fraction);
    for (int step = -1; step <= 2; ++step) {
      if (weights[step + 1] == 0) continue;
      const int index = grid_.periodic[axis] ? grid_.fold(cell + step, axis) : cell + step;
      taps[axis][counts[axis]++] = {index, weights[step + 1], (step - fraction) * grid_.spacing};
    }
  }

  Estimate estimate;
  double found = 0;
  double missing = 0;
  const Run* hint = nullptr;
  for (int n = 0; n < counts[0] * counts[1] * counts[2]; ++n) {
    const Tap& x = taps[0][n % counts[0]];
    const Tap& y = taps[1][n / counts[0] % counts[1]];
    const Tap& z = taps[2][n / counts[0] / counts[1]];
    const double weight = x.weight * y.weight * z.weight;
    const std::int64_t number = nodes_.number({x.index, y.index, z.index}, hint);
    if (number < 0 || (in_sight && !in_sight({x.offset, y.offset, z.offset}))) {
      missing += std::abs(weight);
      continue;
    }
    found += weight;
    for (int m = 0; m < width; ++m) estimate.values[m] += weight * values_[number][m];
  }
  if (found <= 0) return {};
  for (double& value : estimate.values) value /= found;
  estimate.share = found / (found + missing);
  return estimate;
}

RunSet SavedLevel::nodes_read(const Grid& grid, const IndexBox& bounds, const Grid& other,
                              const RunSet& other_nodes) {
  // By bundles of rows on both grids, which keeps the sets small whichever is the finer.
  constexpr int bundle = 4;
  const Index3 bundled{1, bundle, bundle};
  const RunSet bundles = coarsen(other_nodes, bundled);
  std::vector<Run> runs;
  for (const Run& run : bundles.runs()) {
    const Vec3 low = other.position({run.begin, run.y * bundle, run.z * bundle});
    const Vec3 high =
        other.position({run.end - 1, (run.y + 1) * bundle - 1, (run.z + 1) * bundle - 1});
    const auto along = [&](int axis) {
      std::vector<IndexRange> parts;
      for (const auto [begin, end] : ranges_read(grid, axis, low[axis], high[axis])) {
        const IndexRange part{std::max(begin, bounds.low[axis]), std::min(end, bounds.high[axis])};
        if (part.begin < part.end) parts.push_back(part);
      }
      return parts;
    };
    for (const IndexRange& x : along(0)) {
      for (const IndexRange& y : along(1)) {
        for (const IndexRange& z : along(2)) {
          for (int k = z.begin / bundle; k * bundle < z.end; ++k) {
            for (int j = y.begin / bundle; j * bundle < y.end; ++j) {
              runs.push_back({k, j, x.begin, x.end});
            }
          }
        }
      }
    }
  }
  return expand(RunSet(std::move(runs)), bundled);
}

}  // namespace tacet
