#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/checkpoint/checkpoint.hpp"
#include "io/checkpoint/fingerprint.hpp"

// What the writer and the reader of checkpoints share. docs/results.md describes the file.
namespace tacet {

inline constexpr std::int64_t checkpoint_format_version = 1;

/// A row of the dataset /pieces: some nodes of a stored array, small enough to hold in memory.
struct Piece {
  std::int64_t first_run = 0;  // in /runs
  std::int64_t runs = 0;
  std::int64_t first_value = 0;  // in /values
  std::int64_t values = 0;
  std::int64_t checksum = 0;  // of the runs, then the values
};
inline constexpr std::int64_t piece_columns = sizeof(Piece) / sizeof(std::int64_t);
inline constexpr std::int64_t run_columns = sizeof(Run) / sizeof(std::int32_t);

struct ArrayRecord {
  std::string name;
  int level = 0;
  int width = 0;
  std::int64_t nodes = 0;
  std::int64_t first_piece = 0;
  std::int64_t pieces = 0;
};

/// The solver or one observer.
struct PartRecord {
  std::string name;
  std::vector<ArrayRecord> arrays;
  std::int64_t first_saved = 0;  // in /saved
  std::int64_t saved = 0;
};

struct CheckpointHeader {
  std::int64_t steps = 0;
  Fingerprint fingerprint;
  std::string averages;
  RunHistory history;
  std::vector<PartRecord> parts;
  std::vector<std::string> corrections = {};  // see case/corrections.hpp
};

std::string format_header(const CheckpointHeader& header);
/// Throws std::exception for text that is no header.
CheckpointHeader parse_header(const std::string& text);

inline constexpr const char* solver_part = "solver";
inline constexpr const char* averages_part = "averages";

/// The files of its series; the time averages are the observers that write none.
std::string part_name(const Observer& observer);

}  // namespace tacet
