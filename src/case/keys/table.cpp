#include "case/keys/table.hpp"

#include <algorithm>
#include <utility>

namespace tacet {
namespace {

/// The entry to read for `key`, if any.
std::optional<Entry> given(const Entry& table, const Key& key) {
  if (!key.applies()) return std::nullopt;
  if (key.alternatives.empty()) return key.is_required ? table.at(key.name) : table.find(key.name);
  const bool has_any = std::any_of(key.alternatives.begin(), key.alternatives.end(),
                                   [&](const std::string& name) { return table.find(name); });
  if (!has_any && !key.is_required) return std::nullopt;
  return table.one_of(key.alternatives) == key.name ? table.find(key.name) : std::nullopt;
}

void refuse_keys_ruled_out(const Entry& table, const Keys& keys, const std::string& chooser) {
  for (const Key& key : keys) {
    if (key.condition && key.condition->chooser == chooser && !key.applies()) {
      table.refuse_unused({key.name}, chooser);
    }
  }
}

}  // namespace

Section::Section(Keys declared) : keys(std::move(declared)) {}

void read_section(const Entry& table, const Section& section) {
  Words names;
  for (const Key& key : section.keys) names.push_back(key.name);
  table.allow_keys(names);
  if (section.begin) section.begin(table);
  for (const Key& key : section.keys) {
    if (const std::optional<Entry> entry = given(table, key)) {
      key.read(*entry);
      refuse_keys_ruled_out(table, section.keys, key.name);
    } else if (key.set_default) {
      key.set_default(table);
    }
  }
  if (section.finish) section.finish(table);
}

void read_table(const Table& table, Case& setup, Reading& reading) {
  const auto read = [&](const Entry& entry, std::size_t index) {
    read_section(entry, table.declare({setup, index, reading}));
  };
  const Entry& root = *reading.root;
  const std::optional<Entry> entry =
      table.occurs == Occurs::always ? root.at(table.name) : root.find(table.name);
  if (!entry) {
    Value empty;
    empty.origin = root.origin();
    if (table.occurs == Occurs::by_default) read(Entry(empty, table.name, setup), 0);
  } else if (table.occurs == Occurs::repeatedly) {
    for (const Entry& each : entry->list()) read(each, table.count(setup));
  } else if (table.occurs == Occurs::for_any_face) {
    const Words names = face_names();
    entry->allow_keys(names);
    for (int face = 0; face < face_count; ++face) {
      const std::optional<Entry> each = entry->find(names[face]);
      if (!each) continue;
      if (face / 2 >= setup.domain.dimension) each->refuse("is not a face of a 2D case");
      read(*each, face);
    }
  } else {
    read(*entry, 0);
  }
}

std::size_t section_count(const Table& table, const Case& setup) {
  if (table.occurs == Occurs::repeatedly) return table.count(setup);
  return table.occurs == Occurs::for_any_face ? 2 * setup.domain.dimension : 1;
}

BlankSection::BlankSection(const Table& table) : section_(table.declare({setup_, 0, reading_})) {}

const Key& BlankSection::twin(const Key& key) const {
  return *std::find_if(keys().begin(), keys().end(),
                       [&](const Key& blank) { return blank.name == key.name; });
}

}  // namespace tacet
