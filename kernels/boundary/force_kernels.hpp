#pragma once

#include "kernels/boundary/wall_lists.hpp"
#include "kernels/device/array.hpp"
#include "kernels/lattice/lattice.hpp"

namespace tacet {

/// Before the first step no link has carried anything, so each is given its node's pressure.
template <class Real>
struct PushByPressure {
  Array<ForceTerm> terms;
  const Real* current;
  Array<Push<Real>> pushes;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t index) const {
    const ForceTerm term = terms(index);
    const double both = 2 * lattice::weight(term.population) * current[address(term.slot, 0)];
    for (int a = 0; a < 3; ++a) {
      pushes(term.push).along[a] = static_cast<Real>(-both * lattice::velocity(term.population, a));
    }
  }
};

template <class Real>
struct SumGroups {
  Array<ForceTerm> terms;
  Array<int> group_ends;
  Array<Push<Real>> pushes;
  Array<Push<double>> groups;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t group) const {
    Push<double> sum{};
    for (int t = group_ends(group); t < group_ends(group + 1); ++t) {
      const ForceTerm term = terms(t);
      for (int a = 0; a < 3; ++a) sum.along[a] += 0.25 * term.quarters * pushes(term.push).along[a];
    }
    groups(group) = sum;
  }
};

struct AddForces {
  Array<int> body_ends;
  Array<Push<double>> groups;
  double scale;
  double* forces;

  KOKKOS_INLINE_FUNCTION void operator()(std::int64_t body) const {
    Push<double> sum{};
    for (int group = body_ends(body); group < body_ends(body + 1); ++group) {
      for (int a = 0; a < 3; ++a) sum.along[a] += groups(group).along[a];
    }
    for (int a = 0; a < 3; ++a) forces[3 * body + a] += scale * sum.along[a];
  }
};

}  // namespace tacet
