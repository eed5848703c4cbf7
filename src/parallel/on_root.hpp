#pragma once

#include <functional>

#include "parallel/communicator.hpp"

namespace tacet {

/// Collective. Runs `work` on the root, and throws its error on every rank.
inline void on_root(const Communicator& ranks, const std::function<void()>& work) {
  ranks.together([&] {
    if (ranks.is_root()) work();
  });
}

}  // namespace tacet
