#pragma once

#include <functional>

#include "geometry/facets/polygon.hpp"
#include "geometry/placement.hpp"
#include "geometry/shape.hpp"

namespace tacet {

/// Cuts polygons down to the domain, and along a grid centred on it. A 2D domain is 1 m deep, which
/// makes areas equal lengths.
class SurfaceCutter {
 public:
  using SizeAt = std::function<double(const Vec3&)>;
  using PieceSink = std::function<void(const Polygon&)>;

  /// `size_at` gives the local grid size, and is asked only inside the domain.
  SurfaceCutter(const Box& domain, int dimension, SizeAt size_at);

  /// The same cutter for a shape that is traced in its own frame, or that is to be inverted.
  SurfaceCutter for_placed(const Placement& placement) const;
  SurfaceCutter for_inverted() const;

  /// Bounds of the domain in the shape's frame.
  const Box& region() const { return own_region_; }
  double size_at(const Vec3& point) const;

  /// The grid cell, of that size, that holds a point.
  std::array<long long, 3> cell_of(const Vec3& point, double size) const;

  /// The pieces in the domain, on a grid that is `fineness` times as fine.
  void cut(Polygon polygon, int fineness, const PieceSink& sink) const;

  /// Passes a piece on, unless it lies in a face of the domain and looks out of it.
  void emit(const Polygon& piece, const Vec3& normal, const PanelSink& sink) const;

  void cut_and_emit(const Polygon& polygon, const Vec3& normal, const PanelSink& sink) const;

 private:
  void cut_in_place(Polygon polygon, int fineness, const PieceSink& sink) const;
  void cut_along_grid(const Polygon& polygon, int fineness, const PieceSink& sink) const;

  Box region_;
  int dimension_;
  SizeAt size_at_;
  Placement placement_;  // from the shape's frame to that of the domain
  Box own_region_;
  double outward_ = 1;  // turns the shape's normals towards the fluid
};

}  // namespace tacet
