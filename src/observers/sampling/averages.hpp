#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "observers/sampling/average_kernels.hpp"
#include "observers/stencils/node_values.hpp"
#include "solver/observer.hpp"

namespace tacet {

/// The mean and variance of the flow over the steps from averages_start on, at the nodes
/// that the field and surface files need.
class Averages : public Observer {
 public:
  /// Collective.
  explicit Averages(const Solver& solver);

  void sample(const Solver& solver) override;
  std::vector<StoredArray> stored_arrays() override;
  std::vector<double> save() override;
  void restore(const std::vector<double>& saved) override;

  std::int64_t samples() const { return samples_; }
  /// Of `average_values` numbers a node.
  NodeField field() const;

 private:
  class Level;  // keeps Kokkos out of this header

  std::int64_t first_step_;
  std::int64_t samples_ = 0;
  std::vector<std::shared_ptr<Level>> levels_;
};

}  // namespace tacet
