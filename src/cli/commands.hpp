#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/stopwatch.hpp"
#include "parallel/communicator.hpp"

// The commands of the program. They report failure by throwing. Those that take ranks are
// collective and need the Runtime; the others need neither MPI nor Kokkos.
namespace tacet {

struct CaseArguments {
  std::string file;
  std::vector<std::string> overrides;
  std::optional<std::string> results;

  /// By default results/NAME for the case file NAME.toml.
  std::string results_folder() const;
};

struct RunArguments {
  bool restart = false;
  bool new_series = false;
  bool overwrite = false;
  bool quiet = false;
  std::optional<double> wall_time;
  Stopwatch clock;
};

void run_command(const CaseArguments& input, const RunArguments& arguments,
                 const Communicator& ranks);
void mesh_command(const CaseArguments& input, const Communicator& ranks);
void check_command(const CaseArguments& input, int ranks);
void init_command(const std::string& file, const std::optional<std::string>& stl);
/// Becomes the Python program that writes the report.
[[noreturn]] void report_command(const std::vector<std::string>& arguments);

}  // namespace tacet
