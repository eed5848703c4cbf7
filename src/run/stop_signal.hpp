#pragma once

#include <optional>
#include <string>

#include "parallel/communicator.hpp"

namespace tacet {

/// Makes SIGTERM, SIGINT and SIGUSR1 ask a run to stop. A second SIGINT ends the process at once.
void catch_stop_signals();

/// Collective. The name of a signal that any rank has caught since the last call.
std::optional<std::string> take_stop_signal(const Communicator& ranks);

}  // namespace tacet
