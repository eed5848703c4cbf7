#pragma once

#include <cstdint>
#include <string>

#include "io/series/recorder.hpp"
#include "run/run_case.hpp"
#include "run/summary.hpp"

namespace tacet {

/// Keeps the account of a run, and summary.json with it. Operations are collective unless they say
/// otherwise. The arguments of the constructor must outlive it.
class RunLog {
 public:
  RunLog(Solver& solver, const Recorder& recorder, const RunOptions& options);

  /// One of these comes first. They write the summary, the case and the mesh's section.
  void begin();
  void resume(const RunHistory& history);

  /// Local.
  void add_steps(std::int64_t count, double seconds);
  RunHistory history() const;
  void note_checkpoint();

  void end(RunStatus status, const std::string& message = "");
  /// Local, since the other ranks may be anywhere. It writes the summary if it can.
  void note_failure(const std::string& message);

  const RunSummary& summary() const { return summary_; }

 private:
  void open();
  void measure();
  double mass();
  void write() const;
  void warn_of_newton_failures();
  void warn(const std::string& warning);

  Solver& solver_;
  const Recorder& recorder_;
  const RunOptions& options_;
  RunSummary summary_;
  NewtonReport earlier_newton_;
  double mass_ = 0;
  std::int64_t weighed_at_ = -1;  // the step of mass_
  bool is_open_ = false;
};

}  // namespace tacet
