#include "case/read_case.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/text_file.hpp"
#include "case/limits.hpp"
#include "case/tables/tables.hpp"
#include "case/toml/overrides.hpp"

namespace tacet {
namespace {

/// A string from the file that would read differently in another code page.
const Value* find_non_ascii(const Value& value) {
  if (value.origin.line > 0 && !std::all_of(value.text.begin(), value.text.end(), is_ascii)) {
    return &value;
  }
  for (const Value& item : value.items) {
    if (const Value* found = find_non_ascii(item)) return found;
  }
  return nullptr;
}

/// Text pasted from a page may keep its Markdown fences, which become comments.
std::string unfenced(const std::string& text) {
  if (!starts_with(text, "```")) return text;
  return "#" + replace_all(text, "\n```", "\n#");
}

Value parse_source(const DecodedText& source, const std::filesystem::path& file) {
  try {
    return parse_toml(unfenced(source.text), {file.string(), 1});
  } catch (const InputError& error) {
    if (!source.code_page_guessed) throw;
    throw InputError(error.what() + std::string(" (the file is not UTF-8; save it as UTF-8)"));
  }
}

void read_tables(const Entry& root, Case& setup) {
  Words names{"constants"};
  std::vector<const Table*> order(tables_read_first.begin(), tables_read_first.end());
  for (const Table* table : case_tables()) {
    names.emplace_back(table->name);
    if (std::count(order.begin(), order.end(), table) == 0) order.push_back(table);
  }
  root.allow_keys(names);
  read_constants(root, setup);
  Reading reading;
  reading.root = &root;
  for (const Table* table : order) read_table(*table, setup, reading);
}

Case build_case(const DecodedText& source, const std::filesystem::path& file,
                const std::vector<std::string>& overrides) {
  Value document = parse_source(source, file);
  apply_overrides(document, overrides);
  Case setup;
  setup.file = file;
  if (const Value* doubtful = source.code_page_guessed ? find_non_ascii(document) : nullptr) {
    setup.warnings.push_back(doubtful->origin.text() +
                             ": the file is not UTF-8 and was read as Windows-1252, giving " +
                             in_quotes(doubtful->text) + "; if that is wrong, save it as UTF-8");
  }
  read_tables(Entry(document, "", setup), setup);
  return setup;
}

}  // namespace

Case read_case(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  return build_case(read_text_file(file, limits::file_bytes), file, overrides);
}

Case parse_case(const std::string& text, const std::filesystem::path& file,
                const std::vector<std::string>& overrides) {
  return build_case(decode_text(text, file.string()), file, overrides);
}

}  // namespace tacet
