#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cli/commands.hpp"
#include "mesh/size_estimate.hpp"
#include "run/console.hpp"
#include "run/run_case.hpp"

namespace tacet {
namespace {

namespace fs = std::filesystem;

std::string sound_line(const SeriesState& series) {
  std::vector<double> levels = series.sound_levels();
  if (levels.empty()) return "";
  const std::string name = fs::path(series.file).stem().string();
  if (series.rows < 2) return fmt::format("  {}: too few samples yet\n", name);
  const auto [lowest, highest] = std::minmax_element(levels.begin(), levels.end());
  if (std::isinf(*highest)) return fmt::format("  {}: silent\n", name);
  if (levels.size() == 1) return fmt::format("  {}: {:.1f} dB\n", name, levels[0]);
  double mean = 0;
  for (const double level : levels) mean += level / static_cast<double>(levels.size());
  const std::string loudest =
      fmt::format("{:.1f} dB at p_{}", *highest, std::distance(levels.begin(), highest));
  if (std::isinf(*lowest)) return fmt::format("  {}: from silence to {}\n", name, loudest);
  return fmt::format("  {}: mean {:.1f} dB over {} probes, from {:.1f} dB to {}\n", name, mean,
                     levels.size(), *lowest, loudest);
}

std::string closing_lines(const RunSummary& summary, const Case& setup, const fs::path& results) {
  std::string text = summary.status == RunStatus::stopped
                         ? fmt::format("Stopped at step {} of {}: {}. Add --restart to continue.\n",
                                       summary.steps, setup.time.steps, summary.message)
                         : "Completed. ";
  text += fmt::format("{} in {}, {:.1f} MLUPS, peak memory {}, mass drift {:.1e}\n",
                      counted(summary.steps - summary.first_step, "step"),
                      format_duration(summary.wall_seconds), summary.mlups,
                      format_bytes(summary.peak_bytes), summary.mass_drift);
  std::string levels;
  for (const SeriesState& series : summary.history.series) levels += sound_line(series);
  if (!levels.empty()) text += "Overall sound pressure level (OASPL, re 20 uPa)\n" + levels;
  return text +
         fmt::format("Results are in {0}; for spectra: tacet report {0}\n", results.string());
}

}  // namespace

void run_command(const CaseArguments& input, const RunArguments& arguments,
                 const Communicator& ranks) {
  const Case setup = input.read(ranks);
  RunOptions options;
  options.results = input.results_folder();
  if (arguments.overwrite) options.earlier = EarlierResults::overwrite;
  if (arguments.restart) options.earlier = EarlierResults::restart;
  options.new_series = arguments.new_series;
  options.quiet = arguments.quiet;
  options.wall_time = arguments.wall_time;
  options.clock = arguments.clock;
  const RunSummary summary = run_case(setup, options, ranks);
  if (ranks.is_root() && !arguments.quiet) print(closing_lines(summary, setup, options.results));
}

}  // namespace tacet
