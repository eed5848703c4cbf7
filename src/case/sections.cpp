#include "case/sections.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "case/limits.hpp"

namespace tacet {

std::vector<Entry> repeated(const Entry& root, const std::string& key) {
  const auto entry = root.find(key);
  return entry ? entry->list() : std::vector<Entry>{};
}

std::string read_name(const Entry& table, std::set<std::string>& taken) {
  const Entry entry = table.at("name");
  std::string name(trim(entry.text()));
  if (name.empty()) entry.refuse("is empty");
  if (name.size() > limits::name_length) {
    entry.refuse(fmt::format("is longer than the limit of {} bytes", limits::name_length));
  }
  if (name[0] == '.' || name.find_first_of("/\\") != std::string::npos ||
      std::any_of(name.begin(), name.end(), is_control)) {
    entry.refuse(in_quotes(name) +
                 " becomes a file name in the output folder, so it cannot start with a dot or hold "
                 "a slash, backslash or control character");
  }
  if (!taken.insert(lower_case(name)).second) {
    entry.refuse(in_quotes(name) + " is used twice; names must differ by more than letter case");
  }
  return name;
}

std::string read_body_name(const Entry& entry, const Case& setup) {
  const std::string name = lower_case(trim(entry.text()));
  Words known;
  for (const Body& body : setup.bodies) {
    if (lower_case(body.name) == name) return body.name;
    known.push_back(body.name);
  }
  entry.refuse(in_quotes(entry.text()) + " is not the name of a [[body]]" +
               suggestion(name, known));
}

Box read_box(const Entry& table, int dimension, bool flat) {
  const Box box{table.at("min").vector(), table.at("max").vector()};
  for (int axis = 0; axis < dimension; ++axis) {
    if (box.max[axis] < box.min[axis] || (!flat && box.max[axis] == box.min[axis])) {
      table.at("max").refuse(fmt::format("must be above min, but along {} min is {} and max is {}",
                                         axis_names()[axis], box.min[axis], box.max[axis]));
    }
  }
  return box;
}

std::array<bool, face_count> read_faces(const Entry& list, int dimension) {
  std::array<bool, face_count> faces{};
  for (const Entry& face : list.list()) faces[face.choice(face_names(dimension))] = true;
  return faces;
}

double read_start(const Entry& entry, const Case& setup) {
  const double start = entry.non_negative();
  const double end = static_cast<double>(setup.time.steps) * time_step(setup);
  if (start >= end) entry.warn(fmt::format("is not before the end of the run, at {:g} s", end));
  return start;
}

}  // namespace tacet
