#include "solver/plan/stencils.hpp"

#include <array>
#include <optional>

namespace tacet {
namespace {

template <class T>
using Four = std::array<T, 4>;

std::optional<Index3> reach(const Grid& grid, const Index3& node, const Availability& available) {
  const std::optional<Index3> image = grid.wrap(node);
  return image && available(*image) ? image : std::nullopt;
}

/// For the point midway between the middle two of four, some of which may be missing.
Four<double> midpoint_weights(const Four<bool>& has) {
  if (has[1] && has[2]) {
    if (has[0] && has[3]) return {-1.0 / 16, 9.0 / 16, 9.0 / 16, -1.0 / 16};
    if (has[0]) return {-1.0 / 8, 6.0 / 8, 3.0 / 8, 0};
    if (has[3]) return {0, 3.0 / 8, 6.0 / 8, -1.0 / 8};
    return {0, 0.5, 0.5, 0};
  }
  if (has[1]) return has[0] ? Four<double>{-0.5, 1.5, 0, 0} : Four<double>{0, 1, 0, 0};
  if (has[2]) return has[3] ? Four<double>{0, 0, 1.5, -0.5} : Four<double>{0, 0, 1, 0};
  return {};
}

/// Interpolates along each line, and then across the lines that gave a value.
Four<Four<double>> tensor_weights(const Four<Four<bool>>& has) {
  Four<bool> line_has{};
  for (int line = 0; line < 4; ++line) line_has[line] = has[line][1] || has[line][2];
  const Four<double> across = midpoint_weights(line_has);
  Four<Four<double>> weights{};
  for (int line = 0; line < 4; ++line) {
    weights[line] = midpoint_weights(has[line]);
    for (double& weight : weights[line]) weight *= across[line];
  }
  return weights;
}

}  // namespace

GradientStencil<Index3> gradient_stencil(const Grid& grid, const Index3& node, int stride,
                                         const Availability& available) {
  GradientStencil<Index3> stencil;
  stencil.center = node;
  for (int axis = 0; axis < 3; ++axis) {
    const auto at = [&](int steps) {
      return reach(grid, moved(node, axis, steps * stride), available);
    };
    const auto use = [&](int k, const Index3& other, int weight) {
      stencil.other[axis][k] = other;
      stencil.weight[axis][k] = static_cast<float>(weight);
    };
    use(0, node, 0);
    use(1, node, 0);
    const std::optional<Index3> ahead = at(1);
    const std::optional<Index3> behind = at(-1);
    if (ahead && behind) {
      use(0, *ahead, 1);
      use(1, *behind, -1);
    } else if (ahead || behind) {
      const int side = ahead ? 1 : -1;
      const std::optional<Index3> second = at(2 * side);
      use(0, ahead ? *ahead : *behind, (second ? 4 : 2) * side);
      if (second) use(1, *second, -side);
    }
  }
  return stencil;
}

void lower_order(GradientStencil<Index3>& stencil, int axis) {
  float* weight = stencil.weight[axis];
  if (weight[0] + weight[1] == 0) return;
  weight[0] += 2 * weight[1];
  weight[1] = 0;
}

std::vector<WeightedNode> interpolation_stencil(const Grid& grid, const Index3& node,
                                                const Availability& available) {
  std::vector<int> odd;
  for (int axis = 0; axis < 3; ++axis) {
    if (node[axis] % 2 != 0) odd.push_back(axis);
  }
  if (odd.empty()) return {{node, 1, true}};

  // On an edge only line 1 is there, and the weights across the lines reduce to it.
  Four<Four<Index3>> points{};
  Four<Four<bool>> has{};
  Four<Four<bool>> transposed{};
  for (int j = 0; j < 4; ++j) {
    if (odd.size() == 1 && j != 1) continue;
    const Index3 middle = odd.size() == 1 ? node : moved(node, odd[1], 2 * j - 3);
    for (int i = 0; i < 4; ++i) {
      const std::optional<Index3> point = reach(grid, moved(middle, odd[0], 2 * i - 3), available);
      has[j][i] = transposed[i][j] = point.has_value();
      points[j][i] = point.value_or(node);
    }
  }
  // With points missing the order of the axes matters, so both orders count equally.
  const Four<Four<double>> first = tensor_weights(has);
  const Four<Four<double>> second = tensor_weights(transposed);
  std::vector<WeightedNode> stencil;
  for (int j = 0; j < 4; ++j) {
    for (int i = 0; i < 4; ++i) {
      const double weight = (first[j][i] + second[i][j]) / 2;
      const bool adjacent = i % 3 != 0 && j % 3 != 0;
      if (weight != 0) stencil.push_back({points[j][i], weight, adjacent});
    }
  }
  return stencil;
}

}  // namespace tacet
