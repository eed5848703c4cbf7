#pragma once

#include <cstdint>
#include <vector>

#include "mesh/partition.hpp"
#include "mesh/run_set.hpp"
#include "parallel/communicator.hpp"

namespace tacet {

/// A standing order for data about nodes: each rank wants some, and their owners supply them.
///
/// One buffer of rows serves both ends, as [for other ranks | for this one | from other ranks].
/// The owner fills the first two parts and the reader uses the last two, so what stays on a rank
/// is never copied.
struct Route {
  /// The rows that go to or come from one other rank.
  struct Leg {
    int rank = 0;
    std::int64_t first = 0;
    std::int64_t count = 0;
  };

  std::vector<Index3> asked;        // the node of each row that this rank fills
  std::vector<std::int64_t> place;  // the row of each wanted node
  std::vector<Leg> sends;
  std::vector<Leg> receives;
  std::int64_t rows = 0;
};

/// Collective. `wanted` are nodes of the level that `partition` shares out.
Route make_route(const std::vector<Index3>& wanted, const Partition& partition,
                 const Communicator& ranks);

}  // namespace tacet
