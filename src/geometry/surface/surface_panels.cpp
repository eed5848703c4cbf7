#include "geometry/surface/surface_panels.hpp"

#include <algorithm>
#include <map>

#include "geometry/box_math.hpp"
#include "geometry/surface/surface_cutter.hpp"

namespace tacet {
namespace {

constexpr double same_panel_cos = 0.87;  // just under 30°

struct PanelSum {
  Vec3 area_vector{};
  Vec3 moment{};
  double area = 0;
};

void add(std::vector<PanelSum>& sums, const SurfacePanel& piece) {
  auto sum = std::find_if(sums.begin(), sums.end(), [&](const PanelSum& other) {
    return dot(other.area_vector, piece.normal) > same_panel_cos * norm(other.area_vector);
  });
  if (sum == sums.end()) sum = sums.emplace(sum);
  sum->area_vector = sum->area_vector + piece.area * piece.normal;
  sum->moment = sum->moment + piece.area * piece.center;
  sum->area += piece.area;
}

SurfacePanel panel_from(const PanelSum& sum, const Shape& shape) {
  SurfacePanel panel{(1 / sum.area) * sum.moment, unit(sum.area_vector), norm(sum.area_vector)};
  // The centroid of a curved panel lies off the surface.
  const SurfacePoint foot = shape.nearest(panel.center);
  if (dot(foot.normal, panel.normal) > same_panel_cos) panel.center = foot.position;
  return panel;
}

}  // namespace

std::vector<SurfacePanel> surface_panels(const Shape& shape, const Box& domain, int dimension,
                                         double size) {
  const SurfaceCutter cutter(domain, dimension, [size](const Vec3&) { return size; });
  std::map<std::array<long long, 3>, std::vector<PanelSum>> cells;
  shape.trace_surface(cutter, [&](const SurfacePanel& piece) {
    // A face in a plane of the grid belongs to the cell behind it, whatever the rounding.
    add(cells[cutter.cell_of(piece.center - 1e-3 * size * piece.normal, size)], piece);
  });
  std::vector<SurfacePanel> panels;
  for (const auto& cell : cells) {
    for (const PanelSum& sum : cell.second) panels.push_back(panel_from(sum, shape));
  }
  return panels;
}

}  // namespace tacet
