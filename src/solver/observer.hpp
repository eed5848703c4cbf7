#pragma once

#include <string>
#include <vector>

#include "solver/solver.hpp"
#include "solver/stored_array.hpp"

namespace tacet {

/// A CSV file of results that grows by one row a step.
struct SeriesHeader {
  std::string folder;                // in the results, as "probes"
  std::string name;                  // of the file, without its ending
  std::vector<std::string> columns;  // after "time"
  double settled_from = 0;           // the time of the first row that counts towards its levels
};

/// Watches the flow on the device, and hands over what it saw in batches, in SI units.
class Observer {
 public:
  /// The most calls of `sample` between two of `drain`.
  static constexpr int batch_steps = 64;

  virtual ~Observer() = default;

  virtual std::vector<SeriesHeader> series() const { return {}; }

  /// Called for the initial state and after each step, but not again for a restart's first state.
  /// It launches kernels, and neither allocates, waits nor copies to the host.
  virtual void sample(const Solver& solver) = 0;

  /// Collective. For each of `series`, the rows completed since the last call, one after the
  /// other, each a time and then its columns. Only the root's answer counts.
  virtual std::vector<std::vector<double>> drain() { return {}; }

  /// What a checkpoint keeps, asked for just after `drain`: numbers by node, and numbers that
  /// belong to no node. `save` is collective and gives the root's answer to `restore` on each rank.
  virtual std::vector<StoredArray> stored_arrays() { return {}; }
  virtual std::vector<double> save() { return {}; }
  virtual void restore(const std::vector<double>& /*saved*/) {}
};

}  // namespace tacet
