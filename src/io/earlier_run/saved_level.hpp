#pragma once

#include <array>
#include <functional>
#include <vector>

#include "mesh/grid.hpp"
#include "mesh/numbered_set.hpp"

namespace tacet {

/// Density and velocity on some nodes of another run's level, and between them.
class SavedLevel {
 public:
  static constexpr int width = 4;
  using Values = std::array<double, width>;

  /// What the nodes around a point say, and the share of their weight that was there to say it.
  struct Estimate {
    Values values{};
    double share = 0;
  };

  /// Whether the node at this offset from the point, in metres, may speak for it.
  using InSight = std::function<bool(const Vec3& offset)>;

  SavedLevel(const Grid& grid, RunSet nodes);
  void set(const Index3& node, const double* values);

  /// Beyond a face that is not periodic, these answer for the nearest point on it.
  Estimate linear(const Vec3& position, const InSight& in_sight) const;
  /// Good only if its share is 1.
  Estimate cubic(const Vec3& position) const;
  /// A plain mean over the nodes of `cubic`.
  Estimate nearby(const Vec3& position, const InSight& in_sight) const;

  /// The nodes of `grid` in `bounds` that the estimates may read, for these nodes of another grid.
  static RunSet nodes_read(const Grid& grid, const IndexBox& bounds, const Grid& other,
                           const RunSet& other_nodes);

 private:
  using Weights = std::array<double, 4>;  // of a cell's two nodes, and the next on either side
  Estimate weighted(const Vec3& position, Weights (*weights_at)(double),
                    const InSight& in_sight) const;

  Grid grid_;
  NumberedSet nodes_;
  std::vector<Values> values_;
};

}  // namespace tacet
