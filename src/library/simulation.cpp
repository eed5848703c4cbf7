#include <mpi.h>

#include <stdexcept>
#include <utility>

#include "io/earlier_run/earlier_flow.hpp"
#include "library/setup_reader.hpp"
#include "library/solver_flow.hpp"
#include "run/console.hpp"
#include "run/memory.hpp"
#include "run/run_case.hpp"
#include "solver/observer.hpp"

namespace tacet {
namespace {

/// MPI itself would end the program, with a message that does not name the cause.
Communicator all_ranks() {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  if (started == 0 || ended != 0) {
    throw std::logic_error("make a tacet::Runtime first, and keep it while Tacet is in use");
  }
  return Communicator::world();
}

bool has_diverged(Solver& solver) {
  try {
    solver.check_health();
    return false;
  } catch (const DivergenceError&) {
    return true;
  }
}

SolverOptions starting_options(const Case& setup, Mesh& mesh, const Communicator& ranks) {
  SolverOptions options;
  ranks.together([&] { options.earlier_flow = earlier_flow(setup, mesh.warnings); });
  return options;
}

EarlierResults earlier_results(RunSettings::Earlier earlier) {
  if (earlier == RunSettings::Earlier::overwrite) return EarlierResults::overwrite;
  if (earlier == RunSettings::Earlier::restart) return EarlierResults::restart;
  return EarlierResults::refuse;
}

}  // namespace

inline namespace api {

bool is_root() { return all_ranks().is_root(); }

struct Simulation::State {
  State(const Setup& given, const Communicator& ranks)
      : setup(SetupReader::read(given, ranks)),
        shared(share_mesh_that_fits(setup, ranks)),
        solver(make_solver(setup, shared, ranks, starting_options(setup, shared.mesh, ranks))),
        flow(*solver) {
    solver->initialize();
  }

  Case setup;
  SharedMesh shared;
  std::unique_ptr<Solver> solver;
  SolverFlow flow;
  std::vector<FlowObserver> observers;
};

Simulation::Simulation(const Setup& setup) : state_(std::make_unique<State>(setup, all_ranks())) {
  if (is_root()) print_warnings(warnings());
}

Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

void Simulation::attach(FlowObserver observer) {
  observer(state_->flow);
  state_->observers.push_back(std::move(observer));
}

void Simulation::step(std::int64_t count) {
  for (std::int64_t done = 1; done <= count; ++done) {
    state_->solver->step();
    // The check waits for the device, so it is made only as often as someone looks.
    if (!state_->observers.empty() || done == count || done % Observer::batch_steps == 0) {
      state_->solver->check_health();
    }
    for (const FlowObserver& observer : state_->observers) observer(state_->flow);
  }
}

bool Simulation::finished() const { return state_->solver->steps() >= state_->setup.time.steps; }

const Flow& Simulation::flow() const { return state_->flow; }

double Simulation::time_step() const { return tacet::time_step(state_->setup); }

std::vector<std::string> Simulation::warnings() const {
  std::vector<std::string> all = state_->setup.warnings;
  all.insert(all.end(), state_->shared.mesh.warnings.begin(), state_->shared.mesh.warnings.end());
  return all;
}

Results run(const Setup& setup, const std::filesystem::path& folder, const RunSettings& settings) {
  RunOptions options;
  options.results = folder;
  options.earlier = earlier_results(settings.earlier);
  options.quiet = settings.quiet;
  options.wall_time = settings.wall_time;
  if (!settings.observers.empty()) {
    options.watch = [&](Solver& solver) {
      // The run reports a divergence itself, once it has saved the series.
      if (has_diverged(solver)) return;
      const SolverFlow flow(solver);
      for (const FlowObserver& observer : settings.observers) observer(flow);
    };
  }
  const Communicator ranks = all_ranks();
  run_case(SetupReader::read(setup, ranks), options, ranks);
  return Results(folder);
}

}  // namespace api
}  // namespace tacet
