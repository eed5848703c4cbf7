#include "io/series/recorder.hpp"

#include <algorithm>
#include <utility>

#include "parallel/on_root.hpp"

namespace tacet {
namespace {

enum class Rows { all, finite };

const SeriesState* state_of(const SeriesFile& file, const std::vector<SeriesState>& states) {
  const auto found = std::find_if(states.begin(), states.end(), [&](const SeriesState& state) {
    return state.file == file.state().file;
  });
  return found == states.end() ? nullptr : &*found;
}

}  // namespace

Recorder::Recorder(const Observers& observers, const std::filesystem::path& results,
                   const Communicator& ranks)
    : observers_(observers), ranks_(ranks) {
  for (const auto& observer : observers) {
    for (SeriesHeader& header : observer->series()) files_.emplace_back(results, std::move(header));
  }
}

void Recorder::create() {
  on_root(ranks_, [&] {
    for (SeriesFile& file : files_) file.create();
  });
}

void Recorder::verify(const std::vector<SeriesState>& earlier) const {
  on_root(ranks_, [&] {
    for (const SeriesFile& file : files_) {
      const SeriesState* state = state_of(file, earlier);
      if (state != nullptr && file.extends(*state)) continue;
      throw InputError({file.path().string()},
                       "is missing, cut short or changed, so a restart would leave a gap in it; "
                       "put it back, or add --new-series to start it anew from the checkpoint");
    }
  });
}

void Recorder::resume(const std::vector<SeriesState>& earlier, bool verified) {
  on_root(ranks_, [&] {
    for (SeriesFile& file : files_) {
      const SeriesState* state = state_of(file, earlier);
      if (state != nullptr && (verified || file.extends(*state))) {
        file.resume(*state);
      } else {
        file.create();
      }
    }
  });
}

void Recorder::flush(Solver& solver) {
  std::vector<std::vector<double>> rows;
  for (const auto& observer : observers_) {
    for (std::vector<double>& series : observer->drain()) rows.push_back(std::move(series));
  }
  const auto write = [&](Rows kept) {
    on_root(ranks_, [&] {
      for (std::size_t i = 0; i < files_.size(); ++i) {
        if (kept == Rows::finite) rows.at(i) = files_[i].finite_rows(rows.at(i));
        files_[i].append(rows.at(i));
      }
    });
  };
  try {
    solver.check_health();
  } catch (const DivergenceError&) {
    write(Rows::finite);
    throw;
  }
  write(Rows::all);
}

void Recorder::sync() const {
  on_root(ranks_, [&] {
    for (const SeriesFile& file : files_) file.sync();
  });
}

std::vector<SeriesState> Recorder::states() const {
  std::vector<SeriesState> states;
  states.reserve(files_.size());
  for (const SeriesFile& file : files_) states.push_back(file.state());
  return states;
}

}  // namespace tacet
