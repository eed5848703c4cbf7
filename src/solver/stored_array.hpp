#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "mesh/run_set.hpp"

namespace tacet {

/// Part of what a run needs to continue: `width` numbers for each of some nodes of a level.
/// Over all ranks the nodes are the same for any rank count, and each belongs to its owner in the
/// level's partition.
struct StoredArray {
  std::string name;
  int level = 0;
  int width = 0;
  RunSet nodes;  // this rank's
  /// Both take any part of `nodes`. Values are in the order of the part, node by node.
  std::function<std::vector<double>(const RunSet& part)> read;
  std::function<void(const RunSet& part, const std::vector<double>& values)> write;
};

}  // namespace tacet
