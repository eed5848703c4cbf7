#include "mesh/sheets.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "mesh/raster.hpp"

namespace tacet {
namespace {

/// In spacings: one end of a cut link is within half a diagonal of the sheet.
constexpr double link_reach = 0.71;

std::vector<Index3> lattice_steps(int dimension) {
  const int depth = dimension == 3 ? 1 : 0;
  std::vector<Index3> steps;
  RunSet(IndexBox{{-1, -1, -depth}, {2, 2, depth + 1}}).for_each([&](const Index3& step) {
    const int moves = std::abs(step[0]) + std::abs(step[1]) + std::abs(step[2]);
    if (moves == 1 || moves == 2) steps.push_back(step);
  });
  return steps;
}

}  // namespace

void Sheets::set_bodies(std::vector<ShapePtr> bodies) { bodies_ = std::move(bodies); }

void Sheets::find_cut_links(const RunSet& fluid) {
  RunSet near;
  for (const ShapePtr& body : bodies_) {
    near = near | nodes_inside(*make_offset(body, link_reach * grid_.spacing), grid_, fluid);
  }
  // A body that is cut at a periodic face has no image to be near to.
  for (int axis = 0; axis < grid_.dimension && !near.empty(); ++axis) {
    if (!grid_.periodic[axis]) continue;
    const RunSet last = clip(fluid, grid_.face(2 * axis + 1));
    for (const ShapePtr& body : bodies_) {
      near = near | nodes_inside(*make_offset(body, 2 * link_reach * grid_.spacing), grid_, last);
    }
  }

  const std::vector<Index3> steps = lattice_steps(grid_.dimension);
  std::vector<Index3> ends;  // in pairs
  near.for_each([&](const Index3& node) {
    for (const Index3& step : steps) {
      const auto other = grid_.wrap({node[0] + step[0], node[1] + step[1], node[2] + step[2]});
      if (!other || !fluid.contains(*other) || (*other <= node && near.contains(*other))) continue;
      if (separates(node, *other)) ends.insert(ends.end(), {node, *other});
    }
  });
  nodes_ = NumberedSet(RunSet::of(ends));
  cut_links_.assign(nodes().size(), 0);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    cut_links_[nodes_.number(ends[i])] |= bit_of(ends[i], ends[i ^ 1]);
  }
}

bool Sheets::cuts(const Index3& node, const Index3& neighbor) const {
  if (cut_links_.empty()) return false;
  const std::int64_t number = nodes_.number(node);
  return number >= 0 && (cut_links_[number] & bit_of(node, neighbor)) != 0;
}

bool Sheets::separates(const Index3& node, const Index3& other) const {
  if (empty() || node == other) return false;
  // Rounding must not give the two nodes different answers.
  const auto [first, second] = std::minmax(node, other);
  return lies_between(as_point(first), as_point(first) + as_point(shortest_way(first, second)));
}

bool Sheets::lies_between(const Vec3& from, const Vec3& to) const {
  return !empty() && is_crossed(from, to, 0);
}

Index3 Sheets::shortest_way(const Index3& node, const Index3& other) const {
  Index3 way{};
  for (int axis = 0; axis < 3; ++axis) {
    const int period = grid_.cells[axis];
    way[axis] = other[axis] - node[axis];
    if (grid_.periodic[axis] && 2 * std::abs(way[axis]) > period) {
      way[axis] -= way[axis] > 0 ? period : -period;
    }
  }
  return way;
}

std::uint32_t Sheets::bit_of(const Index3& node, const Index3& neighbor) const {
  const Index3 way = shortest_way(node, neighbor);
  return 1U << ((way[0] + 1) + 3 * (way[1] + 1) + 9 * (way[2] + 1));
}

/// Tries each image of the segment, along the axes from `axis` on, that lies in the domain.
bool Sheets::is_crossed(const Vec3& from, const Vec3& to, int axis) const {
  if (axis == grid_.dimension) {
    const Vec3 start = grid_.position({}) + grid_.spacing * from;
    const Vec3 end = grid_.position({}) + grid_.spacing * to;
    return std::any_of(bodies_.begin(), bodies_.end(), [&](const ShapePtr& body) {
      return body->first_crossing(start, end).has_value();
    });
  }
  if (!grid_.periodic[axis]) return is_crossed(from, to, axis + 1);
  const double period = grid_.cells[axis];
  Vec3 shift{};
  shift[axis] = period * std::floor(std::min(from[axis], to[axis]) / period);
  do {
    if (is_crossed(from - shift, to - shift, axis + 1)) return true;
    shift[axis] += period;
  } while (shift[axis] < std::max(from[axis], to[axis]));
  return false;
}

}  // namespace tacet
