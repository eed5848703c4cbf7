#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>

namespace tacet {

/// The files STEM_STEP.vtkhdf of a folder, and the index STEM.vtkhdf.series that gives ParaView
/// their times. The folder is its only memory, so it carries on after a restart. For one rank.
class VtkSeries {
 public:
  VtkSeries(std::filesystem::path folder, std::string stem);

  std::filesystem::path file(std::int64_t step) const;
  /// Lists the files that are there, or removes the index if there are none.
  void write_index(double time_step) const;
  /// Removes the files of later steps, and drafts.
  void remove_after(std::int64_t step) const;
  void remove() const;

 private:
  std::map<std::int64_t, std::filesystem::path> files(const std::string& ending) const;

  std::filesystem::path folder_;
  std::string stem_;
};

}  // namespace tacet
