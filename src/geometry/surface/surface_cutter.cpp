#include "geometry/surface/surface_cutter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "geometry/box_math.hpp"
#include "geometry/facets/triangle.hpp"

namespace tacet {
namespace {

/// As a share of the grid size: what lies this close to a plane lies in it.
constexpr double slack = 1e-3;

Polygon placed(Polygon polygon, const Placement& placement) {
  for (Vec3& corner : polygon) corner = placement.placed(corner);
  return polygon;
}

}  // namespace

SurfaceCutter::SurfaceCutter(const Box& domain, int dimension, SizeAt size_at)
    : region_(domain), dimension_(dimension), size_at_(std::move(size_at)) {
  if (dimension == 2) {
    region_.min[2] = -0.5;
    region_.max[2] = 0.5;
  }
  own_region_ = region_;
}

SurfaceCutter SurfaceCutter::for_placed(const Placement& placement) const {
  SurfaceCutter cutter = *this;
  cutter.placement_ = placement_.after(placement);
  cutter.own_region_ = cutter.placement_.inverse().placed(region_);
  return cutter;
}

SurfaceCutter SurfaceCutter::for_inverted() const {
  SurfaceCutter cutter = *this;
  cutter.outward_ = -outward_;
  return cutter;
}

double SurfaceCutter::size_at(const Vec3& point) const {
  return size_at_(nearest_in(region_, {point[0], point[1], dimension_ == 2 ? 0 : point[2]}));
}

std::array<long long, 3> SurfaceCutter::cell_of(const Vec3& point, double size) const {
  const Vec3 arm = point - center_of(region_);
  std::array<long long, 3> cell{};
  for (int axis = 0; axis < dimension_; ++axis)
    cell[axis] = std::llround(std::floor(arm[axis] / size));
  return cell;
}

void SurfaceCutter::cut(Polygon polygon, int fineness, const PieceSink& sink) const {
  if (!placement_.moves()) return cut_in_place(std::move(polygon), fineness, sink);
  const Placement back = placement_.inverse();
  cut_in_place(placed(std::move(polygon), placement_), fineness,
               [&](const Polygon& piece) { sink(placed(piece, back)); });
}

void SurfaceCutter::cut_in_place(Polygon polygon, int fineness, const PieceSink& sink) const {
  const Box box = bounds_of(polygon);
  const double margin = slack * size_at(center_of(box));
  for (int axis = 0; axis < 3; ++axis) {
    if (box.min[axis] < region_.min[axis] - margin) {
      polygon = part_beside(polygon, axis, region_.min[axis], 1);
    }
    if (box.max[axis] > region_.max[axis] + margin) {
      polygon = part_beside(polygon, axis, region_.max[axis], -1);
    }
  }
  cut_along_grid(polygon, fineness, sink);
}

void SurfaceCutter::cut_along_grid(const Polygon& polygon, int fineness,
                                   const PieceSink& sink) const {
  if (polygon.size() < 3) return;
  const Box box = bounds_of(polygon);
  const Vec3 middle = center_of(box);
  const Vec3 origin = center_of(region_);
  const double size = size_at(middle) / fineness;
  for (int axis = 0; axis < dimension_; ++axis) {
    const double plane = origin[axis] + size * std::round((middle[axis] - origin[axis]) / size);
    if (std::min(plane - box.min[axis], box.max[axis] - plane) <= slack * size) continue;
    for (const double side : {-1, 1}) {
      cut_along_grid(part_beside(polygon, axis, plane, side), fineness, sink);
    }
    return;
  }
  sink(polygon);
}

void SurfaceCutter::emit(const Polygon& piece, const Vec3& normal, const PanelSink& sink) const {
  SurfacePanel panel{{}, normal, 0};
  for (std::size_t i = 2; i < piece.size(); ++i) {
    const Triangle triangle{piece[0], piece[i - 1], piece[i]};
    const double area = norm(area_vector(triangle));
    panel.center = panel.center + area * centroid(triangle);
    panel.area += area;
  }
  if (panel.area <= 0) return;
  panel.center = (1 / panel.area) * panel.center;
  if (dimension_ == 2) panel.center[2] = 0;
  const Vec3 center = placement_.placed(panel.center);
  const Vec3 facing = outward_ * placement_.turned(normal);
  const double margin = slack * size_at(center);
  for (int axis = 0; axis < dimension_; ++axis) {
    const double face = facing[axis] > 0 ? region_.max[axis] : region_.min[axis];
    if (std::abs(facing[axis]) > 0.99 && std::abs(center[axis] - face) <= margin) return;
  }
  sink(panel);
}

void SurfaceCutter::cut_and_emit(const Polygon& polygon, const Vec3& normal,
                                 const PanelSink& sink) const {
  cut(polygon, 1, [&](const Polygon& piece) { emit(piece, normal, sink); });
}

}  // namespace tacet
