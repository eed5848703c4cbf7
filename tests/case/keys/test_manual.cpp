// docs/case-file.md says of each key what its declaration does.

#include <algorithm>
#include <map>

#include "base/csv.hpp"
#include "base/text.hpp"
#include "case/keys/value_text.hpp"
#include "case/sample_cases.hpp"
#include "case/tables/tables.hpp"

namespace tacet {
namespace {

using Row = std::map<std::string, std::string>;  // by the title of the column
using Rows = std::map<std::string, Row>;         // by the first cell

std::string unquoted(const std::string& text) {
  return replace_all(replace_all(text, "`", ""), "\"", "");
}

/// Of the tables whose first column is `title`, under the headings that hold `mark`.
Rows rows_in_manual(const std::string& mark, const std::string& title) {
  std::ifstream page(TACET_SOURCE_DIR "/docs/case-file.md");
  Rows rows;
  std::string heading;
  Cells titles;
  for (std::string line; std::getline(page, line);) {
    if (starts_with(line, "## ")) heading = line;
    if (!starts_with(line, "|")) titles.clear();
    if (!starts_with(line, "| ") || heading.find(mark) == std::string::npos) continue;
    const Cells cells = split_cells(unquoted(line.substr(1)), '|');
    if (titles.empty()) {
      titles = cells;
    } else if (titles[0] == title) {
      for (std::size_t i = 1; i < cells.size(); ++i) {
        if (!cells[i].empty()) rows[cells[0]][titles.at(i)] = cells[i];
      }
    }
  }
  return rows;
}

std::string type_of(const Key& key) {
  Words words;
  for (const std::string& word : key.words) {
    if (std::count(key.refused_words.begin(), key.refused_words.end(), word) == 0) {
      words.push_back(word);
    }
  }
  return std::string(trim(key.type + " " + separated(words, ", ")));
}

std::string default_of(const Key& key) {
  if (key.is_required) {
    return key.alternatives.empty() ? "required" : "one of " + separated(key.alternatives, ", ");
  }
  if (!key.default_description.empty()) return key.default_description;
  const std::string text = unquoted(key.write(Case{}));
  if (text.empty() || text == "[]") return "none";
  if (text == "[0.0, 0.0, 0.0]") return "0";
  return key.type == "number" || key.type == "formula" ? key.fingerprint(Case{}) : text;
}

void add_declared(const Keys& keys, const std::string& prefix, Rows& rows) {
  for (const Key& key : keys) {
    Row& row = rows[prefix + key.name] = {{"Type", type_of(key)}, {"Default", default_of(key)}};
    if (!key.range.empty()) row["Range"] = key.range;
    if (key.condition) row["Only with"] = separated(key.condition->choices, ", ");
    add_declared(key.members, prefix + key.name + ".", rows);
  }
}

TEST(Manual, GivesTheTypeDefaultAndRangeOfEveryKeyAndOfNoOther) {
  for (const Table* table : case_tables()) {
    Rows declared;
    const BlankSection blank(*table);
    add_declared(blank.keys(), "", declared);
    const std::string end = table->occurs == Occurs::for_any_face ? "." : "]";
    Rows described = rows_in_manual(std::string("[") + table->name + end, "Key");
    for (const auto& [name, row] : declared) {
      described[name].erase("Meaning");
      EXPECT_EQ(described[name], row) << table->name << "." << name;
    }
    EXPECT_EQ(described.size(), declared.size()) << table->name << " lists an unknown key";
  }
}

TEST(Manual, ListsWhatARestartMayChange) {
  const std::map<Restart, std::string> rules{
      {Restart::free, "freely"},
      {Restart::same_effect, "if the facets or points stay the same"},
      {Restart::until_averaging, "until the time averages have begun"}};
  std::map<std::string, Words> keys;
  for (const Table* table : case_tables()) {
    const BlankSection blank(*table);
    for (const Key& key : blank.keys()) {
      const Restart rule = key.restart.value_or(table->restart);
      if (rule != Restart::fixed) keys[rules.at(rule)].push_back(table->name + ("." + key.name));
    }
  }
  Rows declared;
  for (const auto& [rule, names] : keys) declared[rule]["Keys"] = separated(names, ", ");
  EXPECT_EQ(rows_in_manual("Restarts", "May change"), declared);
}

}  // namespace
}  // namespace tacet
