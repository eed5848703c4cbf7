#include <algorithm>
#include <fstream>
#include <limits>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/csv.hpp"
#include "base/text.hpp"
#include "run/results_folder.hpp"
#include "tacet/tacet.hpp"

namespace tacet {
namespace {

using Json = nlohmann::ordered_json;

std::ifstream open_file(const std::filesystem::path& path) {
  std::ifstream file(path);
  if (!file || std::filesystem::is_directory(path)) {
    throw InputError({path.string()}, "is missing or cannot be read");
  }
  return file;
}

double number_or_nan(const Json& value) {
  return value.is_null() ? std::numeric_limits<double>::quiet_NaN() : value.get<double>();
}

Series read_series(const std::filesystem::path& path) {
  std::ifstream file = open_file(path);
  std::string line;
  std::getline(file, line);
  const Cells header = split_cells(trim(line), ',');
  if (header.empty() || header.front() != "time") {
    throw InputError({path.string(), 1}, "does not start with the column 'time'");
  }
  Series series;
  series.names.assign(header.begin() + 1, header.end());
  series.columns.resize(series.names.size());
  // A last row with no line end is still being written.
  for (int number = 2; std::getline(file, line) && !file.eof(); ++number) {
    const Cells cells = split_cells(trim(line), ',');
    for (std::size_t i = 0; i < header.size(); ++i) {
      const std::optional<double> value =
          cells.size() == header.size() ? cell_number(cells[i]) : std::nullopt;
      if (!value) throw InputError({path.string(), number}, "is not one number for each column");
      (i == 0 ? series.time : series.columns[i - 1]).push_back(*value);
    }
  }
  return series;
}

}  // namespace

const std::vector<double>& Series::operator[](const std::string& name) const {
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw InputError("the series has no column " + in_quotes(name));
  return columns[found - names.begin()];
}

struct Results::Summary {
  explicit Summary(const std::filesystem::path& path) : origin{path.string()} {
    json = Json::parse(open_file(path), /*cb=*/nullptr, /*allow_exceptions=*/false);
    if (!json.is_object()) throw InputError(origin, "is not the summary of a run");
  }

  /// What `read` takes from the summary. `what` names that for the error.
  template <class Read>
  auto get(const std::string& what, const Read& read) const {
    try {
      return read(json);
    } catch (const Json::exception&) {
      throw InputError(origin, "has no " + what);
    }
  }

  Origin origin;
  Json json;
};

Results::Results(std::filesystem::path folder)
    : folder_(std::move(folder)), summary_(std::make_shared<Summary>(summary_in(folder_))) {}

std::string Results::status() const {
  return summary_->get("status",
                       [](const Json& json) { return json.at("status").get<std::string>(); });
}

std::vector<std::string> Results::warnings() const {
  return summary_->get("list of warnings", [](const Json& json) {
    return json.at("warnings").get<std::vector<std::string>>();
  });
}

double Results::number(const std::string& key) const {
  return summary_->get("number " + in_quotes(key), [&](const Json& json) {
    return number_or_nan(json.at(Json::json_pointer("/" + key)));
  });
}

std::vector<std::string> Results::probe_sets() const {
  return summary_->get("list of probes", [](const Json& json) {
    std::vector<std::string> names;
    for (const auto& set : json.at("probes").items()) names.push_back(set.key());
    return names;
  });
}

std::vector<std::string> Results::bodies() const {
  return summary_->get("list of bodies", [](const Json& json) {
    std::vector<std::string> names;
    for (const Json& body : json.at("bodies")) names.push_back(body.at("name").get<std::string>());
    return names;
  });
}

std::vector<double> Results::oaspl(const std::string& probe_set) const {
  return summary_->get("probe set " + in_quotes(probe_set), [&](const Json& json) {
    const Json& levels = json.at("probes").at(probe_set).at("oaspl");
    std::vector<double> numbers(levels.size());
    std::transform(levels.begin(), levels.end(), numbers.begin(), number_or_nan);
    return numbers;
  });
}

Series Results::probes(const std::string& probe_set) const {
  return read_series(folder_ / "probes" / (probe_set + ".csv"));
}

Series Results::forces(const std::string& body) const {
  return read_series(folder_ / "forces" / (body + ".csv"));
}

}  // namespace tacet
