#include "geometry/surface/solid_surface.hpp"

#include <cmath>

namespace tacet {
namespace {

class SurfaceTracer {
 public:
  SurfaceTracer(const Solid& solid, const SurfaceCutter& cutter, const PanelSink& sink)
      : solid_(solid),
        cutter_(cutter),
        sink_(sink),
        sides_at_vertex_(solid.mesh().vertices.size()) {}

  void trace(int facet) {
    const std::optional<Vec3> normal = solid_.normal(facet);
    if (!normal) return;
    const Triangle triangle = solid_.mesh().triangle(facet);
    const bool alone = !meets_other_patch(facet, bounds_of(triangle));
    cutter_.cut({triangle.begin(), triangle.end()}, 1, [&](const Polygon& piece) {
      if (alone) {
        emit(piece, *normal, sides_of_whole(facet));
      } else if (!meets_other_patch(facet, bounds_of(piece))) {
        emit(piece, *normal, solid_.open_sides({facet, mean_corner(piece)}));
      } else {
        trace_seam(facet, piece, *normal);
      }
    });
  }

 private:
  /// Where another solid may bury a part of the piece, small bits are decided one by one.
  void trace_seam(int facet, const Polygon& piece, const Vec3& normal) const {
    constexpr int fineness = 4;
    cutter_.cut(piece, fineness, [&](const Polygon& bit) {
      const Foot foot{facet, mean_corner(bit)};
      if (!lies_on_earlier_patch(foot, normal)) emit(bit, normal, solid_.open_sides(foot));
    });
  }

  int patch(int facet) const { return solid_.shells().patch_of_facet[facet]; }

  bool meets_other_patch(int facet, const Box& box) const {
    if (solid_.shells().shells_of_patch.size() == 1) return false;
    const Box region = grown(box, 2 * solid_.tolerance());
    bool met = false;
    solid_.tree().search([&](const Box& node) { return !met && overlap(node, region); },
                         [](const Box&) { return 0; },
                         [&](int other) {
                           met = met || (patch(other) != patch(facet) &&
                                         overlap(bounds_of(solid_.mesh().triangle(other)), region));
                         });
    return met;
  }

  bool lies_on_earlier_patch(const Foot& foot, const Vec3& normal) const {
    const double reach = 2 * solid_.tolerance();
    bool found = false;
    solid_.tree().search(grown({foot.position, foot.position}, reach), [&](int other) {
      if (found || patch(other) >= patch(foot.facet)) return;
      const Vec3 closest = closest_point(solid_.mesh().triangle(other), foot.position);
      found = norm(closest - foot.position) <= reach &&
              std::abs(dot(solid_.normal(other).value_or(Vec3{}), normal)) > 0.99;
    });
    return found;
  }

  /// Away from other patches, a facet has its outside where its neighbours do. That spares most
  /// facets the test.
  OpenSides sides_of_whole(int facet) {
    const Facet& corners = solid_.mesh().facets[facet];
    OpenSides sides;
    for (const int vertex : corners) {
      if (sides_at_vertex_[vertex].any()) sides = sides_at_vertex_[vertex];
    }
    if (!sides.any()) sides = solid_.open_sides({facet, centroid(solid_.mesh().triangle(facet))});
    if (sides.front != sides.back) {
      for (const int vertex : corners) sides_at_vertex_[vertex] = sides;
    }
    return sides;
  }

  void emit(const Polygon& piece, const Vec3& normal, const OpenSides& sides) const {
    if (sides.front) cutter_.emit(piece, normal, sink_);
    if (sides.back) cutter_.emit(piece, -1 * normal, sink_);
  }

  const Solid& solid_;
  const SurfaceCutter& cutter_;
  const PanelSink& sink_;
  std::vector<OpenSides> sides_at_vertex_;
};

}  // namespace

void trace_solid_surface(const Solid& solid, const SurfaceCutter& cutter, const PanelSink& sink) {
  SurfaceTracer tracer(solid, cutter, sink);
  const Box region = grown(cutter.region(), solid.tolerance());
  for (int facet = 0; facet < solid.mesh().facet_count(); ++facet) {
    if (overlap(bounds_of(solid.mesh().triangle(facet)), region)) tracer.trace(facet);
  }
}

}  // namespace tacet
