#include "geometry/facets/facet_tree.hpp"

#include <algorithm>

#include "geometry/facets/polygon.hpp"

namespace tacet {
namespace {

constexpr int most_stretches = 128;     // of one facet
constexpr int spare_boxes = 2'000'000;  // over all facets

/// The mean chance of a line to hit the box is proportional to this.
double half_surface(const Box& box) {
  const Vec3 size = box.max - box.min;
  return size[0] * size[1] + size[1] * size[2] + size[2] * size[0];
}

bool is_loose(const Box& box, double area) { return half_surface(box) > 16 * area; }

void add_stretches(const Polygon& polygon, double area, int most, std::vector<Box>& boxes) {
  if (polygon.empty()) return;
  const Box box = bounds_of(polygon);
  if (most < 2 || !is_loose(box, area)) {
    boxes.push_back(grown(box, rounding_tolerance(box)));
    return;
  }
  const int axis = longest_axis(box);
  for (const double side : {-1, 1}) {
    add_stretches(part_beside(polygon, axis, center_of(box)[axis], side), area / 2, most / 2,
                  boxes);
  }
}

}  // namespace

BoxTree make_facet_tree(const TriangleMesh& mesh) {
  int loose_count = 0;
  for (int facet = 0; facet < mesh.facet_count(); ++facet) {
    const Triangle triangle = mesh.triangle(facet);
    if (is_loose(bounds_of(triangle), norm(area_vector(triangle)))) ++loose_count;
  }
  const int most = std::min(most_stretches, 1 + spare_boxes / (loose_count + 1));

  std::vector<Box> boxes;
  std::vector<int> facets;
  boxes.reserve(mesh.facets.size());
  for (int facet = 0; facet < mesh.facet_count(); ++facet) {
    const Triangle triangle = mesh.triangle(facet);
    const double area = norm(area_vector(triangle));
    if (is_loose(bounds_of(triangle), area)) {
      add_stretches({triangle.begin(), triangle.end()}, area, most, boxes);
    } else {
      boxes.push_back(bounds_of(triangle));
    }
    facets.resize(boxes.size(), facet);
  }
  return {boxes, facets};
}

}  // namespace tacet
