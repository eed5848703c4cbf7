// Runs a case once for each value of one key, and prints the loudest probe of each set.
//
//   sweep cases/vortex_plane.toml numerics.coupling dc1 dc2

#include <cmath>
#include <exception>
#include <iostream>
#include <string>
#include <tacet/tacet.hpp>

namespace {

void print_levels(const std::string& setting, const tacet::Results& results) {
  for (const std::string& set : results.probe_sets()) {
    double loudest = NAN;
    for (const double level : results.oaspl(set)) loudest = std::fmax(loudest, level);
    if (std::isnan(loudest)) continue;
    std::cout << setting << ": up to " << loudest << " dB at " << set << " in "
              << results.folder().string() << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const tacet::Runtime runtime(argc, argv);
  if (argc < 4) {
    std::cerr << "usage: sweep CASE KEY VALUE...\n";
    return 2;
  }
  const std::string key = argv[2];
  for (int i = 3; i < argc; ++i) {
    const tacet::Results results = tacet::run(tacet::Setup::from_file(argv[1]).set(key, argv[i]),
                                              "results/sweep_" + std::to_string(i - 2));
    if (tacet::is_root()) print_levels(key + '=' + argv[i], results);
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
