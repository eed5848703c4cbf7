#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/checkpoint/checkpoint_format.hpp"
#include "io/hdf5/hdf5_file.hpp"
#include "mesh/partition.hpp"

namespace tacet {

/// A checkpoint opened for reading. All is collective; what fails its checksum is refused with an
/// InputError on every rank.
class CheckpointFile {
 public:
  CheckpointFile(const std::filesystem::path& path, const Communicator& ranks);

  const CheckpointHeader& header() const { return header_; }
  /// What an observer saved besides its arrays.
  std::vector<double> saved(const PartRecord& part) const;
  /// Each rank reads a share of the pieces, one at a time, and sends the nodes to their owners.
  void load(const ArrayRecord& record, const StoredArray& array, const Partition& partition) const;
  /// The nodes of one of the array's pieces, and their values. Only `piece_values` verifies them.
  RunSet piece_nodes(const ArrayRecord& record, std::int64_t piece) const;
  std::vector<double> piece_values(const ArrayRecord& record, std::int64_t piece) const;
  void close() { file_.close(); }

 private:
  /// Runs `work` on each rank, taking any failure but an InputError as damage to the file.
  void reading(const std::function<void()>& work) const;
  void read_header();

  std::filesystem::path path_;
  Communicator ranks_;
  Hdf5File file_;
  CheckpointHeader header_;
  std::vector<double> saved_;
};

}  // namespace tacet
