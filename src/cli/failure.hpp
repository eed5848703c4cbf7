#pragma once

#include <functional>

#include "parallel/communicator.hpp"

namespace tacet {

/// Runs `work` and returns the exit status, printing the error if it throws.
int run_alone(const std::function<void()>& work);

/// The same on all ranks, with one message. If some ranks throw and the others go on or wait, it
/// ends them all.
int run_on_ranks(const Communicator& ranks, const std::function<void()>& work);

}  // namespace tacet
