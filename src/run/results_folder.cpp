#include "run/results_folder.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/checksum.hpp"
#include "base/text.hpp"
#include "case/read_case.hpp"
#include "io/fields/field_writer.hpp"
#include "run/summary.hpp"

namespace tacet {
namespace {

namespace fs = std::filesystem;

constexpr std::array series_folders{"probes", "forces"};
constexpr std::array own_folders{"probes",   "forces",     "fields", "averages",
                                 "surfaces", "checkpoint", "report"};

constexpr std::array report_tables{"levels_", "spectrum_", "third_octaves_", "forces_",
                                   "force_spectrum_"};

bool is_series(const fs::path& file) {
  return file.extension() == ".csv" &&
         std::count(series_folders.begin(), series_folders.end(), file.parent_path()) > 0;
}

bool has_content(const fs::path& path) { return fs::exists(path) && !fs::is_empty(path); }

std::string text_of(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

/// Whether the report of release 0.1.0, which kept no list of its files, may have written this one.
bool has_report_name(const fs::path& file, const std::vector<std::string>& series) {
  const std::string stem = file.stem().string();
  return std::any_of(series.begin(), series.end(), [&](const fs::path& path) {
    const std::string name = path.stem().string();
    if (file.extension() == ".wav") {
      return stem.size() > name.size() + 1 && starts_with(stem, name + "_") &&
             std::all_of(stem.begin() + name.size() + 1, stem.end(), is_digit);
    }
    return std::any_of(report_tables.begin(), report_tables.end(),
                       [&](const char* table) { return file.filename() == table + name + ".csv"; });
  });
}

/// Leaves what the user has put beside the report's files, or has changed in them.
void remove_report(const fs::path& results, const std::vector<std::string>& series) {
  const bool was_written = fs::remove(results / "report.html");
  if (!fs::is_directory(fs::symlink_status(results / "report"))) return;
  const fs::path list = results / "report" / ".files.json";
  const auto checksums = nlohmann::json::parse(text_of(list), nullptr, /*allow_exceptions=*/false);
  for (const fs::path& file : fs::directory_iterator(results / "report")) {
    if (!fs::is_regular_file(fs::symlink_status(file))) continue;
    const auto listed = checksums.find(file.filename().string());
    const bool is_own = checksums.is_object()
                            ? listed != checksums.end() && *listed == checksum_of(text_of(file))
                            : was_written && has_report_name(file, series);
    if (is_own) fs::remove(file);
  }
  fs::remove(list);
}

}  // namespace

void check_is_folder(const fs::path& path) {
  if (path.empty()) throw InputError("the folder for the results has an empty name");
  for (fs::path part = path; part.has_relative_path(); part = part.parent_path()) {
    if (fs::exists(part) && !fs::is_directory(part)) {
      throw InputError({part.string()}, "is a file, so it cannot be the folder for the results");
    }
  }
}

ResultsFolder::ResultsFolder(fs::path path, const Case& setup, EarlierResults earlier)
    : path_(std::move(path)), earlier_(earlier) {
  check_is_folder(path_);
  if (fs::exists(path_)) lock_.emplace(path_);
  // Beside a summary, case.toml is the copy that a run wrote.
  std::error_code missing;
  if (fs::equivalent(setup.file, case_in(path_), missing) && !fs::exists(summary_in(path_))) {
    throw InputError({setup.file.string()},
                     "the results would replace this case file; choose another folder with -o");
  }
  if (earlier == EarlierResults::restart) check_may_restart(setup);
  check_may_write();
}

bool ResultsFolder::holds_results() const {
  const auto filled = [&](const char* name) { return has_content(path_ / name); };
  return has_content(summary_in(path_)) || has_content(case_in(path_)) ||
         std::any_of(own_folders.begin(), own_folders.end(), filled);
}

void ResultsFolder::check_may_write() const {
  if (earlier_ != EarlierResults::refuse || !holds_results()) return;
  throw InputError({path_.string()},
                   "already holds the results of a run; add --overwrite to replace them or "
                   "--restart to continue that run, or choose another folder with -o");
}

void ResultsFolder::check_may_restart(const Case& setup) const {
  if (fs::exists(checkpoint_in(path_))) return;
  const std::optional<EarlierRun> run = read_earlier_run(summary_in(path_));
  // Starting over loses no more than a restart ever does: the steps since a checkpoint was due.
  if (run && run->restart_step == 0 && text_of(case_in(path_)) == format_case(setup)) return;
  throw InputError({checkpoint_in(path_).string()},
                   std::string("there is no checkpoint to restart from; to start from the "
                               "beginning, ") +
                       (holds_results() ? "use --overwrite instead" : "leave out --restart"));
}

void ResultsFolder::start_afresh() {
  make_folder(path_);
  if (!lock_) lock_.emplace(path_);
  check_may_write();  // again: another run may have come and gone during the set-up
  if (earlier_ != EarlierResults::refuse) remove_results();
}

/// The summary and the case are left for the new run to replace.
void ResultsFolder::remove_results() const {
  fs::remove(checkpoint_in(path_));
  remove_checkpoint_drafts(checkpoint_in(path_));
  const EarlierRun run = read_earlier_run(summary_in(path_)).value_or(EarlierRun{});
  for (const std::string& file : run.series) {
    if (is_series(file)) fs::remove(path_ / file);
  }
  FieldWriter::remove_files(path_);
  remove_report(path_, run.series);
  for (const char* name : own_folders) {
    const fs::path folder = path_ / name;
    if (fs::is_directory(fs::symlink_status(folder)) && fs::is_empty(folder)) fs::remove(folder);
  }
}

}  // namespace tacet
