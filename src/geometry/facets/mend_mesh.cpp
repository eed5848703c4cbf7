#include "geometry/facets/mend_mesh.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <set>
#include <utility>

#include "geometry/facets/box_tree.hpp"
#include "geometry/facets/disjoint_sets.hpp"
#include "geometry/facets/polygon.hpp"

namespace tacet {
namespace {

using Edge = std::pair<int, int>;

double widest_crack(const TriangleMesh& mesh) {
  constexpr double share_of_diagonal = 1e-3;
  const Box whole = bounds_of(mesh.vertices);
  return share_of_diagonal * norm(whole.max - whole.min);
}

std::vector<Edge> open_edges(const TriangleMesh& mesh) {
  std::vector<Edge> edges;
  for_each_edge(mesh, [&](const EdgeUse* uses, int count) {
    if (count == 1) edges.emplace_back(uses->low, uses->high);
  });
  return edges;
}

/// Stray slivers hide the rims of holes. Those that were needed come back as the holes are closed.
void drop_slivers(TriangleMesh& mesh, double width) {
  int kept = 0;
  for (int facet = 0; facet < mesh.facet_count(); ++facet) {
    if (!is_sliver(mesh.triangle(facet), width)) mesh.facets[kept++] = mesh.facets[facet];
  }
  mesh.facets.resize(kept);
}

/// The loops of edges with an odd number of facets that pass through any of `edges`.
std::vector<Edge> odd_loops_through(const TriangleMesh& mesh, const std::set<Edge>& edges) {
  std::vector<Edge> odd;
  DisjointSets loops(mesh.vertices.size());
  for_each_edge(mesh, [&](const EdgeUse* uses, int count) {
    if (count % 2 == 0) return;
    odd.emplace_back(uses->low, uses->high);
    loops.unite(uses->low, uses->high);
  });
  std::set<int> wanted;
  for (const Edge& edge : odd) {
    if (edges.count(edge) > 0) wanted.insert(loops.find(edge.first));
  }
  const auto elsewhere = [&](const Edge& edge) {
    return wanted.count(loops.find(edge.first)) == 0;
  };
  odd.erase(std::remove_if(odd.begin(), odd.end(), elsewhere), odd.end());
  return odd;
}

void join_across_cracks(TriangleMesh& mesh, const std::vector<Edge>& open, double widest) {
  // A vertex reaches only a fraction of its own edges, so that no fine detail collapses.
  std::vector<double> reach(mesh.vertices.size(), unbounded);
  for (const auto& [a, b] : open) {
    const double limit = 0.2 * norm(mesh.vertices[a] - mesh.vertices[b]);
    for (const int end : {a, b}) reach[end] = std::min(reach[end], limit);
  }
  std::vector<int> rim;
  std::vector<Box> points;
  for (int vertex = 0; vertex < static_cast<int>(reach.size()); ++vertex) {
    if (reach[vertex] == unbounded) continue;
    rim.push_back(vertex);
    points.push_back({mesh.vertices[vertex], mesh.vertices[vertex]});
  }
  const BoxTree tree(points, rim);
  DisjointSets joined(mesh.vertices.size());
  for (const int vertex : rim) {
    if (joined.find(vertex) != vertex) continue;
    const Vec3& point = mesh.vertices[vertex];
    const double radius = std::min(reach[vertex], widest);
    tree.search(grown({point, point}, radius), [&](int other) {
      if (norm(mesh.vertices[other] - point) <= std::min(radius, reach[other])) {
        joined.unite(vertex, other);
      }
    });
  }
  for (Facet& facet : mesh.facets) {
    for (int& vertex : facet) vertex = joined.find(vertex);
  }
}

/// Two faces that were tessellated apart can share a seam but no vertex on it. One sliver from a
/// vertex of one rim to an edge of the other lets the seam be zipped up, rather than capped twice.
void bridge_rims(TriangleMesh& mesh, const std::vector<Edge>& open, double widest) {
  DisjointSets rims(mesh.vertices.size());
  std::vector<Box> points;
  std::vector<int> ends;
  for (const auto& [a, b] : open) {
    rims.unite(a, b);
    points.push_back({mesh.vertices[a], mesh.vertices[a]});
    ends.push_back(a);
  }
  const BoxTree tree(points, ends);
  for (const Edge& edge : open) {
    const Triangle segment{mesh.vertices[edge.first], mesh.vertices[edge.second],
                           mesh.vertices[edge.second]};
    const double reach = std::min(widest, 0.1 * norm(segment[1] - segment[0]));
    bool bridged = false;
    tree.search(grown(bounds_of(segment), reach), [&](int vertex) {
      if (bridged || rims.find(vertex) == rims.find(edge.first)) return;
      bridged =
          norm(closest_point(segment, mesh.vertices[vertex]) - mesh.vertices[vertex]) <= reach;
      if (!bridged) return;
      mesh.facets.push_back({edge.first, edge.second, vertex});
      rims.unite(edge.first, vertex);
    });
  }
}

/// Spans pairs of open edges with facets, small and sharp ones first. That order zips up cracks and
/// T-junctions before it could bridge a face.
class HoleFiller {
 public:
  HoleFiller(TriangleMesh& mesh, const std::vector<Edge>& open) : mesh_(mesh) {
    for (const auto& [a, b] : open) toggle(a, b);
    for (int vertex = 0; vertex < static_cast<int>(mesh.vertices.size()); ++vertex) offer(vertex);
  }

  /// Returns the edges left over, from rims that are no loops.
  std::set<Edge> run() {
    while (!ears_.empty()) {
      const Facet ear = ears_.top().second;
      ears_.pop();
      if (open_.count({ear[0], ear[1]}) == 0 || open_.count({ear[0], ear[2]}) == 0) continue;
      mesh_.facets.push_back(ear);
      for (int i = 0; i < 3; ++i) toggle(ear[i], ear[(i + 1) % 3]);
      for (const int vertex : ear) offer(vertex);
    }
    return open_;
  }

 private:
  using Ear = std::pair<double, Facet>;  // cost; the tip comes first

  void toggle(int a, int b) {
    for (const Edge& edge : {Edge{a, b}, Edge{b, a}}) {
      if (open_.erase(edge) == 0) open_.insert(edge);
    }
  }

  void offer(int tip) {
    constexpr std::size_t most_neighbours = 12;  // bounds the work at a hub of open edges
    std::vector<int> around;
    for (auto edge = open_.lower_bound({tip, 0});
         edge != open_.end() && edge->first == tip && around.size() < most_neighbours; ++edge) {
      around.push_back(edge->second);
    }
    if (around.size() < 2) return;
    Ear best{unbounded, {}};
    const std::vector<Vec3>& at = mesh_.vertices;
    for (std::size_t i = 0; i < around.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const Vec3 a = at[around[i]] - at[tip];
        const Vec3 b = at[around[j]] - at[tip];
        const double cost = norm(cross(a, b)) * (1 - dot(unit(a), unit(b)));
        best = std::min(best, Ear{cost, {tip, around[i], around[j]}});
      }
    }
    ears_.push(best);
  }

  TriangleMesh& mesh_;
  std::set<Edge> open_;  // in both directions
  std::priority_queue<Ear, std::vector<Ear>, std::greater<>> ears_;
};

}  // namespace

int mend(TriangleMesh& mesh, double tolerance) {
  drop_redundant_facets(mesh);
  if (open_edges(mesh).empty()) return mesh.facet_count();
  drop_slivers(mesh, tolerance);
  const double widest = widest_crack(mesh);
  join_across_cracks(mesh, open_edges(mesh), widest);
  drop_redundant_facets(mesh);
  const int first_added = mesh.facet_count();
  bridge_rims(mesh, open_edges(mesh), widest);
  const std::set<Edge> left = HoleFiller(mesh, open_edges(mesh)).run();
  // Where a hole borders on a fin or a second solid, its rim goes on along edges of three facets.
  if (!left.empty()) HoleFiller(mesh, odd_loops_through(mesh, left)).run();
  return first_added;
}

void reopen_holes(TriangleMesh& mesh, int first_added, const Box& region) {
  struct Hole {
    double area = 0;
    double rim = 0;
    Box bounds = empty_box;
  };
  const TriangleMesh added{{}, {mesh.facets.begin() + first_added, mesh.facets.end()}};
  DisjointSets lids(added.facets.size());
  for_each_edge(added, [&](const EdgeUse* uses, int count) {
    for (int i = 1; i < count; ++i) lids.unite(uses[0].facet, uses[i].facet);
  });
  std::map<int, Hole> holes;
  for_each_edge(added, [&](const EdgeUse* uses, int count) {
    if (count > 1) return;
    holes[lids.find(uses->facet)].rim += norm(mesh.vertices[uses->high] - mesh.vertices[uses->low]);
  });
  for (int facet = 0; facet < added.facet_count(); ++facet) {
    const Triangle triangle = mesh.triangle(first_added + facet);
    Hole& hole = holes[lids.find(facet)];
    hole.area += norm(area_vector(triangle));
    include(hole.bounds, bounds_of(triangle));
  }
  const double widest = widest_crack(mesh);
  mesh.facets.resize(first_added);
  for (int facet = 0; facet < added.facet_count(); ++facet) {
    const Hole& hole = holes[lids.find(facet)];
    const bool is_crack = 2 * hole.area <= widest * hole.rim;
    if (is_crack || !overlap(hole.bounds, region)) mesh.facets.push_back(added.facets[facet]);
  }
}

}  // namespace tacet
