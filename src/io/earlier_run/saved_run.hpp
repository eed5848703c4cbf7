#pragma once

#include <filesystem>
#include <vector>

#include "case/case.hpp"
#include "io/checkpoint/checkpoint_file.hpp"
#include "io/earlier_run/saved_level.hpp"

namespace tacet {

/// The flow in any run's checkpoint, for one rank to read by itself. The file alone tells the grid
/// and the fluid, so neither the run's case nor its geometry is needed.
class SavedRun {
 public:
  /// Throws InputError for a file that is damaged or no checkpoint.
  explicit SavedRun(const std::filesystem::path& checkpoint);

  /// Holds the run's domain and fluid, and nothing else.
  const Case& setup() const { return setup_; }
  int level_count() const { return static_cast<int>(levels_.size()); }

  /// As much of a level as it takes to know its flow at these nodes of another grid.
  SavedLevel read(int level, const Grid& other, const RunSet& other_nodes) const;

 private:
  IndexBox bounds_of(const ArrayRecord& record) const;
  void find_periodic_axes();

  CheckpointFile file_;
  Case setup_;
  std::vector<ArrayRecord> levels_;
  std::vector<IndexBox> bounds_;  // of each level's nodes
};

}  // namespace tacet
