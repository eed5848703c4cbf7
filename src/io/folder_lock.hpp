#pragma once

#include <filesystem>
#include <optional>

#include "io/disk.hpp"

namespace tacet {

/// Keeps other runs out of a folder. The system lets go of it when the process dies.
class FolderLock {
 public:
  /// Throws InputError if another run holds the folder.
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  bool try_to_take();

  std::filesystem::path path_;
  std::optional<File> file_;
};

}  // namespace tacet
