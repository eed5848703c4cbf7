#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "solver/observer.hpp"

namespace tacet {

/// How far a series has come, which is all that a restart needs to continue it.
struct SeriesState {
  std::string file;  // in the results, as "probes/ring.csv"
  std::int64_t bytes = 0;
  std::uint32_t checksum = 0;
  std::int64_t rows = 0;        // from `settled_from` on, like the two below
  std::vector<double> means;    // of each pressure column
  std::vector<double> squares;  // summed departures from the mean
  double settled_from = 0;

  /// In dB re 20 µPa for each pressure column, from its rms about the mean; -inf for silence.
  std::vector<double> sound_levels() const;
};

/// One CSV file of results.
class SeriesFile {
 public:
  /// Touches no file.
  SeriesFile(const std::filesystem::path& results, SeriesHeader header);

  const std::filesystem::path& path() const { return path_; }
  const SeriesState& state() const { return state_; }

  /// Starts the file anew.
  void create();
  /// Whether the file still begins with what it held in this state.
  bool extends(const SeriesState& earlier) const;
  /// Drops what was written after this state, and takes the levels anew if their start has moved.
  void resume(const SeriesState& earlier);

  /// Adds rows, each a time and its columns. If that fails, the file keeps only whole rows.
  void append(const std::vector<double>& rows);
  /// The rows before the first that holds a number which is not finite.
  std::vector<double> finite_rows(std::vector<double> rows) const;
  void sync() const;

 private:
  void write(std::string_view text);
  void recount();
  void add_to_statistics(const double* row);

  std::filesystem::path path_;
  SeriesHeader header_;
  std::vector<std::size_t> pressures_;  // their places in a row
  SeriesState state_;
};

}  // namespace tacet
