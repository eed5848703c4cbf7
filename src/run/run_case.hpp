#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "base/stopwatch.hpp"
#include "case/case.hpp"
#include "parallel/communicator.hpp"
#include "run/results_folder.hpp"
#include "run/summary.hpp"
#include "solver/solver.hpp"

namespace tacet {

struct RunOptions {
  std::filesystem::path results;
  EarlierResults earlier = EarlierResults::refuse;
  bool new_series = false;          // a restart starts lost or changed CSV files anew
  bool quiet = false;               // print warnings only
  std::optional<double> wall_time;  // seconds on `clock` by which to have stopped
  Stopwatch clock;
  SolverOptions solver;
  /// Called on every rank for the initial state and after each step, as an observer is.
  std::function<void(Solver&)> watch = nullptr;
};

/// Collective. Runs a case to its end, or until the wall time is up or a signal comes (see
/// catch_stop_signals), and writes its results. Throws InputError before anything is written, and
/// DivergenceError after the probe data and the summary are.
RunSummary run_case(const Case& given, const RunOptions& options, const Communicator& ranks);

}  // namespace tacet
