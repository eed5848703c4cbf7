#pragma once

#include <cstdint>
#include <vector>

#include "mesh/numbered_set.hpp"
#include "observers/device_vector.hpp"
#include "observers/sampling/average_kernels.hpp"
#include "observers/stencils/node_values.hpp"
#include "solver/observer.hpp"

namespace tacet {

/// The mean and variance of the flow over the steps from Output::average_from on, at the nodes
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
  struct Level {
    NumberedSet nodes;
    DeviceVector<Slot> slots;
    DeviceVector<double> values;
  };

  std::vector<double> read(int level, const RunSet& part) const;
  void copy(int level, const RunSet& part, const DeviceVector<double>& list, bool to_list) const;

  std::int64_t first_step_;
  std::int64_t samples_ = 0;
  std::vector<Level> levels_;
};

}  // namespace tacet
