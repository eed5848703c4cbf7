#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "base/vec3.hpp"
#include "geometry/shape_spec.hpp"

namespace tacet {

/// The points (x0 + i·spacing, y, z) for begin <= i < end.
struct PointRow {
  double x0 = 0;
  double spacing = 1;
  double y = 0;
  double z = 0;
  int begin = 0;
  int end = 0;

  Vec3 at(int i) const { return {x0 + i * spacing, y, z}; }
};

/// The indices begin <= i < end.
struct IndexRange {
  int begin = 0;
  int end = 0;
};

struct SurfacePoint {
  Vec3 position{};
  Vec3 normal{};  // unit, out of the shape
};

struct SurfacePanel {
  Vec3 center{};
  Vec3 normal{};    // unit, out of the shape
  double area = 0;  // a length in 2D
};

using PanelSink = std::function<void(const SurfacePanel&)>;
class SurfaceCutter;
struct Surroundings;

/// A region of space. All queries are thread-safe, and give the same answer on every rank.
class Shape {
 public:
  virtual ~Shape() = default;

  virtual Box bounds() const = 0;

  /// Points on the surface, to within rounding, count as inside.
  bool contains(const Vec3& point) const { return is_within(point, 0); }

  /// The points of `row` that the shape contains, as ascending, disjoint ranges.
  std::vector<IndexRange> ranges_inside(const PointRow& row) const { return ranges_within(row, 0); }

  /// `contains` and `ranges_inside` for the shape grown by `distance` >= 0.
  virtual bool is_within(const Vec3& point, double distance) const = 0;
  virtual std::vector<IndexRange> ranges_within(const PointRow& row, double distance) const = 0;

  /// The share of the way from `outside` to `inside` at which the surface is first met.
  /// There always is one if the shape contains `inside`.
  virtual std::optional<double> first_hit(const Vec3& outside, const Vec3& inside) const = 0;

  virtual SurfacePoint nearest(const Vec3& point) const = 0;

  /// Passes the surface of a body through `cutter` to `sink`. An offset, being no body, throws.
  virtual void trace_surface(const SurfaceCutter& cutter, const PanelSink& sink) const = 0;

  /// Those of `bounds`, but for an inverted shape, which has none.
  virtual Box surface_bounds() const { return bounds(); }

  /// How far from the surface a point still counts as on it.
  virtual double precision() const;

  /// The share of the way at which a segment first passes the surface, inwards or outwards.
  virtual std::optional<double> first_crossing(const Vec3& from, const Vec3& to) const;

  /// Ranges that hold every point of `row` within `distance` of the surface, and maybe more.
  virtual std::vector<IndexRange> ranges_by_surface(const PointRow& row, double distance) const;
};

using ShapePtr = std::shared_ptr<const Shape>;

/// Any kind but `offset`. In a 2D case the shape is its section at z = 0, extended along z.
/// Throws InputError for an STL file that cannot be used.
ShapePtr make_shape(const ShapeSpec& spec, int dimension);

/// As it lies in a domain: it goes on across periodic faces, and a duct is open at its ends.
ShapePtr make_shape(const ShapeSpec& spec, const Surroundings& around);

/// An `offset` of a body, whose shape in the same surroundings is `shape`.
ShapePtr make_offset(const ShapeSpec& spec, const ShapeSpec& body, ShapePtr shape,
                     const Surroundings& around);

ShapePtr make_offset(ShapePtr body, double distance);

}  // namespace tacet
