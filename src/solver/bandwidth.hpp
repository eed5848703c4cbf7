#pragma once

#include "parallel/communicator.hpp"

namespace tacet {

/// Collective. The best rate, in bytes read and written a second over all ranks, at which the
/// device adds 1 to each number of an array of a gigabyte, shared among a machine's ranks.
double measure_bandwidth(const Communicator& ranks);

}  // namespace tacet
