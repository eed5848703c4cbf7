#include "mesh/grid.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tacet {
namespace {

int modulo(int value, int period) { return (value % period + period) % period; }

std::optional<Index3> wrap_into(Index3 index, const Index3& extent,
                                const std::array<bool, 3>& periodic) {
  for (int axis = 0; axis < 3; ++axis) {
    if (index[axis] >= 0 && index[axis] < extent[axis]) continue;
    if (!periodic[axis]) return std::nullopt;
    index[axis] = modulo(index[axis], extent[axis]);
  }
  return index;
}

RunSet spread_along_x(const RunSet& set, int down, int up, int extent, bool periodic) {
  std::vector<Run> runs;
  runs.reserve(set.runs().size());
  for (const Run& run : set.runs()) {
    const int begin = run.begin - down;
    const int end = run.end + up;
    if (periodic && end > extent) runs.push_back({run.z, run.y, 0, std::min(end - extent, extent)});
    runs.push_back({run.z, run.y, std::max(begin, 0), std::min(end, extent)});
    if (periodic && begin < 0) runs.push_back({run.z, run.y, std::max(begin + extent, 0), extent});
  }
  return RunSet(std::move(runs));
}

RunSet shifted(const RunSet& set, int axis, int shift, int extent, bool periodic) {
  std::vector<Run> inside;
  std::vector<Run> wrapped;
  for (Run run : set.runs()) {
    int& coordinate = axis == 1 ? run.y : run.z;
    coordinate += shift;
    if (coordinate >= 0 && coordinate < extent) {
      inside.push_back(run);
    } else if (periodic) {
      coordinate = modulo(coordinate, extent);
      wrapped.push_back(run);
    }
  }
  if (wrapped.empty()) return RunSet(std::move(inside));
  return RunSet(std::move(inside)) | RunSet(std::move(wrapped));
}

/// All indices from `down` below to `up` above a member, along every axis but `spared`.
RunSet spread(const RunSet& set, int down, int up, const Index3& extent,
              const std::array<bool, 3>& periodic, int spared = -1) {
  RunSet result = spared == 0 ? set : spread_along_x(set, down, up, extent[0], periodic[0]);
  for (int axis = 1; axis < 3; ++axis) {
    if (extent[axis] == 1 || axis == spared) continue;
    const RunSet source = result;
    for (int shift = -down; shift <= up; ++shift) {
      if (shift != 0) result = result | shifted(source, axis, shift, extent[axis], periodic[axis]);
    }
  }
  return result;
}

}  // namespace

Grid::Grid(const Domain& domain, int level)
    : dimension(domain.dimension),
      origin(domain.box.min),
      spacing(std::ldexp(domain.spacing, -level)),
      periodic(domain.periodic) {
  for (int axis = 0; axis < 3; ++axis) {
    cells[axis] = axis < dimension ? domain.cells[axis] << level : 1;
    nodes[axis] = cells[axis] + (periodic[axis] ? 0 : 1);
  }
}

Vec3 Grid::position(const Index3& node) const {
  return {origin[0] + node[0] * spacing, origin[1] + node[1] * spacing,
          dimension == 3 ? origin[2] + node[2] * spacing : 0.0};
}

Vec3 Grid::cell_center(const Index3& cell) const {
  return position(cell) + 0.5 * spacing * Vec3{1, 1, dimension == 3 ? 1.0 : 0.0};
}

std::optional<Index3> Grid::wrap(const Index3& node) const {
  return wrap_into(node, nodes, periodic);
}

std::optional<Index3> Grid::wrap_cell(const Index3& cell) const {
  return wrap_into(cell, cells, periodic);
}

int Grid::fold(int coordinate, int axis) const {
  if (coordinate >= 0 && coordinate < nodes[axis]) return coordinate;
  return periodic[axis] ? modulo(coordinate, nodes[axis])
                        : std::clamp(coordinate, 0, nodes[axis] - 1);
}

Index3 Grid::fold(const Index3& node) const {
  return {fold(node[0], 0), fold(node[1], 1), fold(node[2], 2)};
}

RunSet Grid::nodes_near(const RunSet& set, int reach) const {
  return spread(set, reach, reach, nodes, periodic);
}

RunSet Grid::cells_near(const RunSet& set, int reach) const {
  return spread(set, reach, reach, cells, periodic);
}

RunSet Grid::lattice_neighbors(const RunSet& set) const {
  RunSet result;
  for (int spared = 0; spared < 3; ++spared) {
    result = result | spread(set, 1, 1, nodes, periodic, spared);
  }
  return result;
}

RunSet Grid::corners(const RunSet& set) const { return spread(set, 0, 1, nodes, periodic); }

IndexBox Grid::face(int number) const {
  const int axis = number / 2;
  IndexBox box{{0, 0, 0}, nodes};
  box.low[axis] = number % 2 == 0 ? 0 : nodes[axis] - 1;
  box.high[axis] = box.low[axis] + 1;
  return box;
}

}  // namespace tacet
