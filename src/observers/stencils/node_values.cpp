#include "observers/stencils/node_values.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "mesh/numbered_set.hpp"
#include "observers/stencils/device_stencils.hpp"
#include "solver/read_nodes.hpp"

namespace tacet {

NodeField flow_field(const Solver& solver) {
  return {flow_values, [&solver](int level, const RunSet& part) {
            return read_nodes(solver, level, part, flow_values);
          }};
}

std::vector<double> gather(const Solver& solver, const NodeField& field, int level,
                           const RunSet& nodes) {
  const Communicator& ranks = solver.ranks();
  if (ranks.size() == 1) return field.read(level, nodes);

  std::vector<std::vector<Run>> orders(ranks.size());
  std::vector<std::pair<int, int>> stretches;  // owner and length
  for (const Run& run : nodes.runs()) {
    split_at_rows(run, [&](const Run& part) {
      const int owner = solver.local(level).partition().owner({part.begin, part.y, part.z});
      orders[owner].push_back(part);
      stretches.emplace_back(owner, part.end - part.begin);
    });
  }
  std::vector<std::vector<double>> answers;
  for (std::vector<Run>& order : ranks.exchange(orders)) {
    answers.push_back(order.empty() ? std::vector<double>()
                                    : field.read(level, RunSet(std::move(order))));
  }
  answers = ranks.exchange(answers);

  std::vector<double> values;
  values.reserve(nodes.size() * field.width);
  std::vector<std::size_t> taken(ranks.size());
  for (const auto& [owner, length] : stretches) {
    const double* first = answers[owner].data() + taken[owner];
    const std::size_t count = static_cast<std::size_t>(length) * field.width;
    values.insert(values.end(), first, first + count);
    taken[owner] += count;
  }
  return values;
}

std::vector<double> weighted_sums(const Mesh& mesh, const NodeField& field,
                                  const StencilTable& stencils, std::size_t count) {
  std::vector<NumberedSet> nodes;
  std::vector<std::vector<double>> values;
  for (int level = 0; level < mesh.level_count(); ++level) {
    nodes.emplace_back(stencils.nodes(level));
    values.push_back(field.read(level, nodes.back().set()));
  }
  const std::size_t width = field.width;
  std::vector<double> sums(count * width);
  for (std::size_t row = 0; row < stencils.points.size(); ++row) {
    double* sum = &sums[stencils.points[row] * width];
    for (std::int64_t t = stencils.first[row]; t < stencils.first[row + 1]; ++t) {
      const Term& term = stencils.terms[t];
      const double* value = &values[term.level][nodes[term.level].number(term.node) * width];
      for (std::size_t k = 0; k < width; ++k) sum[k] += term.weight * value[k];
    }
  }
  return sums;
}

std::vector<double> interpolate(const Solver& solver, const NodeField& field,
                                const StencilTable& owned, std::size_t count) {
  std::vector<double> sums = weighted_sums(solver.mesh(), field, owned, count);
  solver.ranks().sum_in_place(sums);
  std::vector<double> parts(count);
  for (const std::int64_t point : owned.points) parts[point] = 1;
  solver.ranks().sum_in_place(parts);
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (parts[i / field.width] == 0) sums[i] = std::numeric_limits<double>::quiet_NaN();
  }
  return sums;
}

}  // namespace tacet
