#pragma once

#include <unistd.h>

#include <filesystem>
#include <string>

#include "parallel/communicator.hpp"

namespace tacet {

/// An empty folder that the ranks share until it goes out of scope.
class ScratchFolder {
 public:
  explicit ScratchFolder(const Communicator& ranks = Communicator::self())
      : ranks_(ranks),
        path_(std::filesystem::temp_directory_path() /
              ranks.broadcast("tacet-scratch-" + std::to_string(getpid()))) {
    if (ranks_.is_root()) std::filesystem::create_directory(path_);
    ranks_.barrier();
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    ranks_.barrier();
    std::error_code ignored;
    if (ranks_.is_root()) std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }

 private:
  Communicator ranks_;
  std::filesystem::path path_;
};

}  // namespace tacet
