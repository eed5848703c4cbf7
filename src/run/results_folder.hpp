#pragma once

#include <filesystem>
#include <optional>

#include "case/case.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "io/folder_lock.hpp"

namespace tacet {

/// What to do about the results of an earlier run.
enum class EarlierResults { refuse, overwrite, restart };

/// Where a run keeps its files, for one rank to hold.
class ResultsFolder {
 public:
  /// Changes nothing. Throws InputError if the run may not use the folder in this way.
  ResultsFolder(std::filesystem::path path, const Case& setup, EarlierResults earlier);

  bool holds_results() const;
  /// Makes the folder, and removes the results of an earlier run. All other files stay.
  void start_afresh();

 private:
  void check_may_write() const;
  void check_may_restart(const Case& setup) const;
  void remove_results() const;

  std::filesystem::path path_;
  EarlierResults earlier_;
  std::optional<FolderLock> lock_;
};

inline std::filesystem::path summary_in(const std::filesystem::path& results) {
  return results / "summary.json";
}
inline std::filesystem::path case_in(const std::filesystem::path& results) {
  return results / "case.toml";
}
inline std::filesystem::path mesh_section_in(const std::filesystem::path& results) {
  return results / "mesh_section.csv";
}

/// Throws InputError if the path, or one above it, is taken by something other than a folder.
void check_is_folder(const std::filesystem::path& path);

}  // namespace tacet
