#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "io/checkpoint/shape_files.hpp"
#include "io/series/recorder.hpp"
#include "solver/solver.hpp"

namespace tacet {

inline std::filesystem::path checkpoint_in(const std::filesystem::path& results) {
  return results / "checkpoint" / "state.h5";
}

/// What a run has gathered since it first began, besides the flow and the observers' data.
struct RunHistory {
  double initial_mass = 0;
  NewtonReport newton;
  std::vector<SeriesState> series;
  std::vector<ShapeFile> shape_files = {};  // as they were when the mesh was made
};

/// Collective, just after the observers were drained. The root's `history` counts. The file is
/// replaced only once the new one is whole. No rank holds more than `piece_values` extra numbers.
void write_checkpoint(const std::filesystem::path& path, Solver& solver, const Observers& observers,
                      const RunHistory& history, std::int64_t piece_values = 1 << 20);

/// For one rank. Removes what a write that failed or was killed has left beside the checkpoint.
void remove_checkpoint_drafts(const std::filesystem::path& path);

/// Collective. The case with the defaults that the checkpoint's run had, and a further warning for
/// each that has been corrected since. Mesh and solver for read_checkpoint are made from it.
Case case_to_continue(const std::filesystem::path& path, const Case& setup,
                      const Communicator& ranks);

/// Collective, in place of Solver::initialize, on any number of ranks. Throws InputError on every
/// rank for a file that is damaged or belongs to another case.
RunHistory read_checkpoint(const std::filesystem::path& path, Solver& solver,
                           const Observers& observers);
/// The same, for a root that has read the case's shape files already.
RunHistory read_checkpoint(const std::filesystem::path& path, Solver& solver,
                           const Observers& observers, const std::vector<ShapeFile>& shape_files);

}  // namespace tacet
