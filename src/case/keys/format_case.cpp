#include "case/keys/value_text.hpp"
#include "case/read_case.hpp"
#include "case/tables/tables.hpp"

namespace tacet {
namespace {

std::string header(const Table& table, std::size_t index) {
  const std::string name = table.name;
  if (table.occurs == Occurs::repeatedly) return "[[" + name + "]]\n";
  if (table.occurs == Occurs::for_any_face) return "[" + name + "." + face_names()[index] + "]\n";
  return "[" + name + "]\n";
}

std::string lines(const Section& section, const BlankSection& blank, const Case& setup) {
  std::string text;
  for (const Key& key : section.keys) {
    const std::string value = key.applies() ? key.write(setup) : "";
    if (value.empty()) continue;
    if (key.is_added_later && key.fingerprint(setup) == blank.fingerprint_default(key)) continue;
    text += key.name + " = " + value + "\n";
  }
  return text;
}

}  // namespace

std::string format_case(const Case& setup) {
  Words blocks;
  if (!setup.constants.empty()) blocks.emplace_back("[constants]\n");
  for (const auto& [name, value] : setup.constants) {
    blocks.back() += name + " = " + toml_text(value) + "\n";
  }
  Case bound = setup;  // keys bind to members that they could also set
  Reading unused;
  for (const Table* table : case_tables()) {
    const BlankSection blank(*table);
    for (std::size_t index = 0; index < section_count(*table, setup); ++index) {
      const Section section = table->declare({bound, index, unused});
      if (!section.is_written) continue;
      blocks.push_back(header(*table, index) + lines(section, blank, setup));
    }
  }
  return separated(blocks, "\n");
}

}  // namespace tacet
