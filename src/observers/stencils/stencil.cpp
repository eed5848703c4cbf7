#include "observers/stencils/stencil.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "observers/stencils/polynomial_weights.hpp"

namespace tacet {
namespace {

constexpr double on_node = 1e-10;  // spacings

/// Interpolation along one axis, over the nodes from `first` on.
struct AxisRule {
  int first = 0;
  std::vector<double> weights;
};

/// The rules that interpolate to `x` without extrapolating, the best centred first.
std::vector<AxisRule> axis_rules(const Grid& grid, int axis, double x) {
  if (std::abs(x - std::round(x)) < on_node) return {{static_cast<int>(std::lround(x)), {1.0}}};
  const int count = grid.periodic[axis] ? 4 : std::min(4, grid.nodes[axis]);
  const int cell = static_cast<int>(std::floor(x));
  std::vector<AxisRule> rules;
  for (const int first : {cell - 1, cell, cell - 2}) {
    if (first + count < cell + 2) continue;
    if (!grid.periodic[axis] && (first < 0 || first + count > grid.nodes[axis])) continue;
    rules.push_back({first, lagrange_weights(count, x - first)});
  }
  return rules;
}

Stencil tensor_product(const Mesh& mesh, int level, const Vec3& at, const AxisRule& x,
                       const AxisRule& y, const AxisRule& z) {
  Stencil stencil;
  Index3 place{0, 0, z.first};
  for (const double wz : z.weights) {
    place[1] = y.first;
    for (const double wy : y.weights) {
      place[0] = x.first;
      for (const double wx : x.weights) {
        const std::optional<Term> term = find_node(mesh, level, place);
        if (!term || mesh.levels[level].sheets.lies_between(at, as_point(place))) return {};
        stencil.push_back({term->level, term->node, wx * wy * wz});
        ++place[0];
      }
      ++place[1];
    }
    ++place[2];
  }
  return stencil;
}

/// The stencil on a level's lattice that is off centre along the fewest axes.
Stencil lagrange_stencil(const Mesh& mesh, int level, const Vec3& point) {
  const Grid& grid = mesh.levels[level].grid;
  const Vec3 x = lattice_coordinates(grid, point);
  std::array<std::vector<AxisRule>, 3> rules;
  for (int axis = 0; axis < 3; ++axis) rules[axis] = axis_rules(grid, axis, x[axis]);
  for (int shifts = 0; shifts <= 3; ++shifts) {
    for (std::size_t choice = 0; choice < 27; ++choice) {
      const std::size_t i = choice % 3;
      const std::size_t j = choice / 3 % 3;
      const std::size_t k = choice / 9;
      if (i >= rules[0].size() || j >= rules[1].size() || k >= rules[2].size()) continue;
      if ((i > 0) + (j > 0) + (k > 0) != shifts) continue;
      Stencil stencil = tensor_product(mesh, level, x, rules[0][i], rules[1][j], rules[2][k]);
      if (!stencil.empty()) return stencil;
    }
  }
  return {};
}

/// Whether a stencil on the next coarser lattice could reach across a body.
bool is_near_solid(const MeshLevel& level, const Vec3& point) {
  if (level.solid.empty()) return false;
  const Vec3 x = lattice_coordinates(level.grid, point);
  const Index3 node = level.grid.fold(
      Index3{static_cast<int>(x[0]), static_cast<int>(x[1]), static_cast<int>(x[2])});
  return !(level.grid.nodes_near(RunSet::of({node}), 5) & level.solid).empty();
}

Vec3 nearest_wall_normal(const Mesh& mesh, const Vec3& point) {
  Vec3 normal{};
  double least = std::numeric_limits<double>::infinity();
  for (const ShapePtr& body : mesh.bodies) {
    const SurfacePoint foot = body->nearest(point);
    const double distance = norm(foot.position - point);
    if (distance < least) normal = foot.normal;
    least = std::min(least, distance);
  }
  return normal;
}

}  // namespace

Vec3 image_in_domain(const Grid& grid, Vec3 point) {
  for (int axis = 0; axis < grid.dimension; ++axis) {
    if (!grid.periodic[axis]) continue;
    const double period = grid.cells[axis] * grid.spacing;
    point[axis] -= period * std::floor((point[axis] - grid.origin[axis]) / period);
  }
  return point;
}

bool is_in_a_body(const Mesh& mesh, const Vec3& point) {
  return std::any_of(mesh.bodies.begin(), mesh.bodies.end(),
                     [&](const ShapePtr& body) { return body->contains(point); });
}

Vec3 lattice_coordinates(const Grid& grid, const Vec3& point) {
  Vec3 x{};
  for (int axis = 0; axis < grid.dimension; ++axis) {
    x[axis] = (point[axis] - grid.origin[axis]) / grid.spacing;
    if (!grid.periodic[axis]) x[axis] = std::clamp<double>(x[axis], 0, grid.cells[axis]);
  }
  return x;
}

std::optional<Term> find_node(const Mesh& mesh, int level, const Index3& place) {
  const std::optional<Index3> wrapped = mesh.levels[level].grid.wrap(place);
  if (!wrapped) return std::nullopt;
  Index3 node = *wrapped;
  for (int l = level; l < mesh.level_count(); ++l) {
    if (l > level) node = doubled(node);
    if (mesh.levels[l].nodes.contains(node)) return Term{l, node};
  }
  node = *wrapped;
  for (int l = level - 1; l >= 0 && is_even(node); --l) {
    node = halved(node);
    if (mesh.levels[l].nodes.contains(node)) return Term{l, node};
  }
  return std::nullopt;
}

Stencil point_stencil(const Mesh& mesh, const Vec3& point) {
  const Vec3 image = image_in_domain(mesh.levels[0].grid, point);
  const int level = mesh.level_at(image);
  Stencil stencil = lagrange_stencil(mesh, level, image);
  if (stencil.empty() && level > 0 && !is_near_solid(mesh.levels[level], image)) {
    stencil = lagrange_stencil(mesh, level - 1, image);
  }
  if (stencil.empty()) stencil = wall_stencil(mesh, image, nearest_wall_normal(mesh, image));
  return stencil;
}

}  // namespace tacet
