#pragma once

#include <functional>
#include <vector>

#include "io/fields/vtk_file.hpp"
#include "observers/sampling/averages.hpp"
#include "solver/solver.hpp"

namespace tacet {

/// The point arrays of a field file.
struct FieldValues {
  std::vector<VtkArray> arrays;
  /// Collective. Each array, in SI units, at some points of a level. A point is a fluid node, or
  /// the image of one at the far end of a periodic axis.
  std::function<std::vector<std::vector<double>>(int level, const RunSet& points)> at;
};

/// Those of Output::fields. The arguments of both must outlive the answer.
FieldValues present_values(const Solver& solver);
FieldValues averaged_values(const Solver& solver, const Averages& averages);

}  // namespace tacet
