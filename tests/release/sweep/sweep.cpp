// Runs a case once for each value of one key, and prints the loudest probe of each set.
//
//   sweep cases/vortex_plane.toml numerics.coupling dc1 dc2

#include <algorithm>
#include <exception>
#include <iostream>
#include <string>
#include <vector>

#include "case/read_case.hpp"
#include "io/run_case.hpp"
#include "solver/runtime.hpp"

namespace {

void run(const std::string& case_file, const std::string& setting, const std::string& folder) {
  tacet::RunOptions options;
  options.results = folder;
  options.quiet = true;
  const tacet::RunSummary summary = tacet::run_case(tacet::read_case(case_file, {setting}), options,
                                                    tacet::Communicator::world());
  // Only the first rank holds the series.
  for (const tacet::SeriesState& series : summary.history.series) {
    const std::vector<double> levels = series.sound_levels();
    if (levels.empty()) continue;
    std::cout << setting << ": up to " << *std::max_element(levels.begin(), levels.end())
              << " dB in " << folder << '/' << series.file << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const tacet::Runtime runtime(argc, argv);
  if (argc < 4) {
    std::cerr << "usage: sweep CASE KEY VALUE...\n";
    return 2;
  }
  for (int i = 3; i < argc; ++i) {
    run(argv[1], std::string(argv[2]) + '=' + argv[i], "results/sweep_" + std::to_string(i - 2));
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
