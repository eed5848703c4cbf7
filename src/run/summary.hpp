#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/checkpoint/checkpoint.hpp"
#include "observers/findings.hpp"
#include "solver/solver.hpp"

namespace tacet {

enum class RunStatus { running, completed, stopped, diverged, failed };

/// How a run has gone so far. Times, speed and memory are those since it last started.
struct RunSummary {
  RunStatus status = RunStatus::running;
  std::string message;  // why it stopped, diverged or failed
  std::int64_t first_step = 0;
  std::int64_t steps = 0;
  std::optional<std::int64_t> restart_step;  // from which a restart would go on
  double wall_seconds = 0;
  double stepping_seconds = 0;  // without set-up, field files and checkpoints
  double mlups = 0;
  double peak_bytes = 0;  // summed over the ranks
  double most_peak_bytes = 0;
  double mass_drift = 0;  // as a share of the initial mass
  RunHistory history;     // its series are known to the root only
  std::vector<std::string> warnings;
  std::map<std::string, SeriesNotes> notes;  // by the name of the set; known to the root only
};

/// The text of summary.json. Local.
std::string format_summary(const RunSummary& summary, const Solver& solver);

/// What a new run needs to know of the one that was in its folder.
struct EarlierRun {
  std::vector<std::string> series;
  std::optional<std::int64_t> restart_step;
};

/// Nothing if the file is missing or is no summary.
std::optional<EarlierRun> read_earlier_run(const std::filesystem::path& summary);

}  // namespace tacet
