#include "mesh/raster.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tacet {
namespace {

/// A box of indices below `extent` that holds every node and cell the shape touches.
IndexBox index_bounds(const Shape& shape, const Grid& grid, const Index3& extent) {
  const Box bounds = shape.bounds();
  IndexBox box{{0, 0, 0}, extent};
  for (int axis = 0; axis < grid.dimension; ++axis) {
    const auto index = [&](double coordinate, double slack) {
      const double scaled = std::floor((coordinate - grid.origin[axis]) / grid.spacing) + slack;
      return static_cast<int>(std::clamp(scaled, 0.0, static_cast<double>(extent[axis])));
    };
    box.low[axis] = index(bounds.min[axis], -1);
    box.high[axis] = index(bounds.max[axis], 2);
    // What reaches a periodic face may go on at the other.
    if (grid.periodic[axis] && (box.low[axis] == 0 || box.high[axis] == extent[axis])) {
      box.low[axis] = 0;
      box.high[axis] = extent[axis];
    }
  }
  return box;
}

/// `start` is the position of the row's index 0.
void add_inside(const Shape& shape, const Run& row, const Vec3& start, double spacing,
                std::vector<Run>& runs) {
  for (const IndexRange range :
       shape.ranges_inside({start[0], spacing, start[1], start[2], row.begin, row.end})) {
    runs.push_back({row.z, row.y, range.begin, range.end});
  }
}

}  // namespace

RunSet cells_inside(const Shape& shape, const Grid& grid) {
  const IndexBox box = index_bounds(shape, grid, grid.cells);
  std::vector<Run> runs;
  for (int z = box.low[2]; z < box.high[2] && box.low[0] < box.high[0]; ++z) {
    for (int y = box.low[1]; y < box.high[1]; ++y) {
      add_inside(shape, {z, y, box.low[0], box.high[0]}, grid.cell_center({0, y, z}), grid.spacing,
                 runs);
    }
  }
  return RunSet(std::move(runs));
}

RunSet nodes_inside(const Shape& shape, const Grid& grid, const RunSet& nodes) {
  const RunSet candidates = clip(nodes, index_bounds(shape, grid, grid.nodes));
  std::vector<Run> runs;
  for (const Run& row : candidates.runs()) {
    add_inside(shape, row, grid.position({0, row.y, row.z}), grid.spacing, runs);
  }
  return RunSet(std::move(runs));
}

}  // namespace tacet
