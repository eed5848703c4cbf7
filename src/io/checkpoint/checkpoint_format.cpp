#include "io/checkpoint/checkpoint_format.hpp"

#include <limits>
#include <nlohmann/json.hpp>

#include "base/version.hpp"

namespace tacet {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ArrayRecord, name, level, width, nodes, first_piece, pieces)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(PartRecord, name, arrays, first_saved, saved)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SeriesState, file, bytes, checksum, rows, means, squares)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(NewtonReport, max_iterations, failed_nodes, failure_position)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ShapeFile, owner, checksums)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RunHistory, initial_mass, newton, series)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CheckpointHeader, steps, fingerprint, averages, history, parts)

std::string format_header(const CheckpointHeader& header) {
  nlohmann::json json = header;
  json["version"] = version;
  json["corrections"] = header.corrections;
  json["shape_files"] = header.history.shape_files;
  for (const SeriesState& series : header.history.series) {
    json["settled_from"][series.file] = series.settled_from;
  }
  return json.dump();
}

CheckpointHeader parse_header(const std::string& text) {
  using Json = nlohmann::json;
  // JSON writes null for a number that is not finite.
  const Json json = Json::parse(text, [](int /*depth*/, Json::parse_event_t event, Json& value) {
    if (event == Json::parse_event_t::value && value.is_null()) {
      value = std::numeric_limits<double>::quiet_NaN();
    }
    return true;
  });
  auto header = json.get<CheckpointHeader>();
  // Version 0.1.0 wrote none of these.
  header.corrections = json.value("corrections", header.corrections);
  header.history.shape_files = json.value("shape_files", header.history.shape_files);
  for (SeriesState& series : header.history.series) {
    series.settled_from = json.value("settled_from", Json::object()).value(series.file, 0.0);
  }
  return header;
}

std::string part_name(const Observer& observer) {
  std::string name;
  for (const SeriesHeader& series : observer.series()) {
    name += " " + series.folder + "/" + series.name;
  }
  return name.empty() ? averages_part : name.substr(1);
}

}  // namespace tacet
