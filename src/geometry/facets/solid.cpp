#include "geometry/facets/solid.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "geometry/facets/facet_tree.hpp"
#include "geometry/row_search.hpp"

namespace tacet {
namespace {

int first_index_from(const PointRow& row, double x) {
  const auto before = [&](int i) { return row.at(i)[0] < x; };
  return before(row.begin) ? last_true(row.begin, row.end - 1, before) + 1 : row.begin;
}

}  // namespace

Solid::Solid(TriangleMesh mesh, Shells shells, double tolerance)
    : mesh_(std::move(mesh)),
      shells_(std::move(shells)),
      tree_(make_facet_tree(mesh_)),
      tolerance_(tolerance) {}

std::vector<IndexRange> Solid::ranges_enclosed(const PointRow& row) const {
  if (row.end <= row.begin) return {};
  const Box span{row.at(row.begin), row.at(row.end - 1)};
  if (!overlap(span, tree_.bounds())) return {};
  std::vector<std::pair<int, int>> crossings;  // the first index beyond, and the facet
  tree_.search({{-unbounded, row.y, row.z}, span.max}, [&](int facet) {
    if (const auto x = crossing_along_x(mesh_.triangle(facet), row.y, row.z)) {
      crossings.emplace_back(first_index_from(row, *x), facet);
    }
  });
  std::sort(crossings.begin(), crossings.end());
  crossings.erase(std::unique(crossings.begin(), crossings.end()), crossings.end());

  std::vector<IndexRange> ranges;
  std::set<int> entered;
  for (std::size_t i = 0; i < crossings.size(); ++i) {
    for (const int shell : shells_.shells_of_patch[shells_.patch_of_facet[crossings[i].second]]) {
      if (entered.erase(shell) == 0) entered.insert(shell);
    }
    const int begin = crossings[i].first;
    const int end = i + 1 < crossings.size() ? crossings[i + 1].first : row.end;
    if (entered.empty() || begin == end) continue;
    if (ranges.empty() || ranges.back().end < begin) ranges.push_back({begin, end});
    ranges.back().end = end;
  }
  return ranges;
}

bool Solid::encloses(const Vec3& point) const {
  return !ranges_enclosed({point[0], 1, point[1], point[2], 0, 1}).empty();
}

std::optional<Vec3> Solid::normal(int facet) const {
  const Triangle triangle = mesh_.triangle(facet);
  if (is_sliver(triangle, 0.1 * tolerance_)) return std::nullopt;
  return unit(area_vector(triangle));
}

OpenSides Solid::open_sides(const Foot& foot) const {
  const std::optional<Vec3> direction = normal(foot.facet);
  if (!direction) return {};
  // Step off the facet's edges, where the probes would lie in the plane of a neighbour.
  const Vec3 base = foot.position + 0.01 * (centroid(mesh_.triangle(foot.facet)) - foot.position);
  const Vec3 step = 2 * tolerance_ * *direction;
  const bool opens_inside =
      sheets_open_inside_ && shells_.shells_of_patch[shells_.patch_of_facet[foot.facet]].empty();
  return {encloses(base + step) == opens_inside, encloses(base - step) == opens_inside};
}

std::optional<Foot> Solid::closest(const Vec3& point,
                                   const std::function<bool(const Foot&)>& accept) const {
  std::optional<Foot> best;
  double best_score = unbounded;
  const auto squared_distance = [&](const Box& box) {
    const Vec3 gap = point - nearest_in(box, point);
    return dot(gap, gap);
  };
  const auto wanted = [&](const Box& box) {
    return squared_distance(box) < best_score * best_score;
  };
  tree_.search(wanted, squared_distance, [&](int facet) {
    const Foot foot{facet, closest_point(mesh_.triangle(facet), point)};
    const double distance = norm(point - foot.position);
    if (distance >= best_score) return;
    const std::optional<Vec3> direction = normal(facet);
    if (!direction) return;
    const double facing = distance > 0 ? dot(*direction, point - foot.position) / distance : 1;
    const double score = distance + 1e-3 * tolerance_ * (1 - std::abs(facing));
    if (score >= best_score || (accept && !accept(foot))) return;
    best = foot;
    best_score = score;
  });
  return best;
}

std::optional<double> Solid::first_crossing(const Vec3& from, const Vec3& to,
                                            const std::function<bool(const Foot&)>& accept) const {
  std::optional<double> first;
  const Vec3 link = to - from;
  const auto wanted = [&](const Box& box) {
    double enter = 0;
    double leave = first.value_or(1);
    for (int axis = 0; axis < 3 && enter <= leave; ++axis) {
      const double low = box.min[axis] - tolerance_ - from[axis];
      const double high = box.max[axis] + tolerance_ - from[axis];
      if (link[axis] == 0) {
        if (low > 0 || high < 0) return false;
      } else {
        enter = std::max(enter, (link[axis] > 0 ? low : high) / link[axis]);
        leave = std::min(leave, (link[axis] > 0 ? high : low) / link[axis]);
      }
    }
    return enter <= leave;
  };
  const auto rank = [&](const Box& box) { return dot(box.min + box.max, link); };
  tree_.search(wanted, rank, [&](int facet) {
    const Triangle triangle = mesh_.triangle(facet);
    const Vec3 area = area_vector(triangle);
    if (dot(area, link) == 0) return;
    const double share = dot(area, triangle[0] - from) / dot(area, link);
    if (share < 0 || share > first.value_or(1)) return;
    const Vec3 hit = from + share * link;
    if (norm(hit - closest_point(triangle, hit)) > tolerance_) return;
    if (!accept || accept({facet, hit})) first = share;
  });
  return first;
}

}  // namespace tacet
