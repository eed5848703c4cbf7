#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "io/series/series_file.hpp"
#include "solver/observer.hpp"

namespace tacet {

using Observers = std::vector<std::unique_ptr<Observer>>;

/// Carries the observers' rows to their CSV files, which the root writes. All is collective, and
/// errors are thrown on every rank.
class Recorder {
 public:
  /// Touches no file. `observers` must outlive it.
  Recorder(const Observers& observers, const std::filesystem::path& results,
           const Communicator& ranks);

  void create();
  /// Throws InputError if a file has lost or changed rows that it held in `earlier`.
  void verify(const std::vector<SeriesState>& earlier) const;
  /// Returns each file to its state in `earlier`, or starts it anew where it cannot be.
  void resume(const std::vector<SeriesState>& earlier, bool verified);

  /// Writes the rows so far. Then throws DivergenceError if the flow has diverged.
  void flush(Solver& solver);
  void sync() const;

  /// Local. Only the root's states advance.
  std::vector<SeriesState> states() const;
  const Observers& observers() const { return observers_; }

 private:
  const Observers& observers_;
  Communicator ranks_;
  std::vector<SeriesFile> files_;  // in the order of the observers and their series
};

}  // namespace tacet
