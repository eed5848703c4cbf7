#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "solver/solver.hpp"
#include "tacet/tacet.hpp"

namespace tacet {

/// The public view of a solver, which must outlive it.
class SolverFlow final : public Flow {
 public:
  explicit SolverFlow(const Solver& solver) : solver_(solver) {}

  std::int64_t step() const override { return solver_.steps(); }
  double time() const override { return solver_.time(); }
  std::vector<Sample> sample(const std::vector<Vec3>& points) const override;
  Vec3 force(const std::string& body) const override;

 private:
  const Solver& solver_;
};

}  // namespace tacet
