#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "solver/observer.hpp"

namespace tacet {

class SurfaceWriter;

/// Writes what [output] asks for into fields/, averages/ and surfaces/ of a run's results.
/// The constructor touches no file; the other members are collective.
class FieldWriter {
 public:
  /// `setup` must outlive it.
  FieldWriter(const Case& setup, std::filesystem::path results, const Communicator& ranks);
  ~FieldWriter();

  /// For a restart: removes what was written after that time.
  void resume(double time);
  /// Adds the present state to the time series.
  void write(Solver& solver);
  /// Writes the averages so far, and the tables of surface pressure.
  void finish(Solver& solver, const std::vector<std::unique_ptr<Observer>>& observers);

  /// For one rank. Removes the files of any earlier run, and no others.
  static void remove_files(const std::filesystem::path& results);

 private:
  const std::vector<SurfaceWriter>& surfaces(const Solver& solver);

  const Case& setup_;
  std::filesystem::path results_;
  Communicator ranks_;
  std::vector<SurfaceWriter> surfaces_;
};

/// Collective. Writes all leaf cells, whatever Output::region is, and their levels, as a VTKHDF
/// file.
void write_mesh(const Case& setup, const Mesh& mesh, const Communicator& ranks,
                const std::filesystem::path& path);

}  // namespace tacet
