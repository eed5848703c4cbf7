// [output] and [checkpoint].

#include <fmt/core.h>

#include <algorithm>

#include "case/sections.hpp"

namespace tacet {
namespace {

Box read_slice(const Entry& slice, const Domain& domain) {
  slice.allow_keys({"axis", "position"});
  const int axis = slice.at("axis").choice(axis_names());
  Box box = domain.box;
  box.min[axis] = box.max[axis] = slice.at("position").number();
  return box;
}

/// The part of the domain that the key `box` or `slice` selects.
Box read_region(const Entry& table, const Domain& domain) {
  const std::string key = table.one_of({"box", "slice"});
  const Entry entry = table.at(key);
  if (key == "box") entry.allow_keys({"min", "max"});
  Box box = key == "box" ? read_box(entry, domain.dimension, true) : read_slice(entry, domain);
  for (int axis = 0; axis < 3; ++axis) {
    box.min[axis] = std::max(box.min[axis], domain.box.min[axis]);
    box.max[axis] = std::min(box.max[axis], domain.box.max[axis]);
    if (box.min[axis] > box.max[axis]) {
      entry.refuse(fmt::format("is outside the domain, which runs from {} to {} along {}",
                               domain.box.min[axis], domain.box.max[axis], axis_names()[axis]));
    }
  }
  return box;
}

std::vector<FieldKind> read_fields(const Entry& list) {
  std::vector<FieldKind> fields;
  for (const Entry& entry : list.list()) {
    const auto field = entry.choice<FieldKind>();
    if (std::count(fields.begin(), fields.end(), field) == 0) fields.push_back(field);
  }
  return fields;
}

}  // namespace

void read_output(const Entry& root, Case& setup) {
  if (const auto checkpoint = root.find("checkpoint")) {
    checkpoint->allow_keys({"every"});
    if (const auto every = checkpoint->find("every"))
      setup.checkpoint_every = every->non_negative();
  }
  const auto table = root.find("output");
  if (!table) return;
  table->allow_keys({"fields", "every", "box", "slice", "average_from", "surface"});
  Output& output = setup.output;
  output.fields = {FieldKind::pressure, FieldKind::velocity};
  if (const auto entry = table->find("fields")) output.fields = read_fields(*entry);
  if (const auto entry = table->find("every")) output.every = entry->non_negative();
  if (table->find("box") || table->find("slice")) output.region = read_region(*table, setup.domain);
  if (const auto entry = table->find("average_from")) {
    output.average_from = read_start(*entry, setup);
  }
  if (const auto entry = table->find("surface")) {
    output.surface = entry->boolean();
    if (output.surface && setup.bodies.empty()) entry->warn("writes nothing: there is no body");
  }
}

}  // namespace tacet
