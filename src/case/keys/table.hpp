#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "case/keys/key.hpp"

namespace tacet {

/// One table of a case, such as its second [[body]], with its keys in the order in which they are
/// read and written. It holds the values that the case had when it was declared.
struct Section {
  explicit Section(Keys declared);

  Keys keys;
  Key::Action begin;   // gets the table before its keys are read
  Key::Action finish;  // and after, for what concerns several of them
  std::string name;    // of a repeated table that has one
  bool is_written = true;
};

/// What the tables of a file share while it is read.
struct Reading {
  const Entry* root = nullptr;
  std::map<std::string, std::set<std::string>> names;  // in lower case, by what they name
  std::size_t points = 0;                              // probes and observers
};

/// The place of a section in a case.
struct TableSlot {
  Case& setup;
  std::size_t index;  // among the repeats of its table, or of its face
  Reading& reading;

  /// The element that a repeated table fills, which is added if it is new.
  template <class Element>
  Element& in(std::vector<Element>& list) const {
    return index < list.size() ? list[index] : list.emplace_back();
  }
};

enum class Occurs {
  always,
  by_default,  // left out, it is read as an empty table
  optionally,
  for_any_face,
  repeatedly,
};

/// The declaration of a table of the case file.
struct Table {
  const char* name;
  Occurs occurs;
  Restart restart;  // of the keys that declare no other
  Section (*declare)(const TableSlot& slot);
  // Of a repeated table:
  std::size_t (*count)(const Case& setup) = nullptr;
  // Of one whose sections have names. Checkpoints hold these words, so they must never change.
  const char* singular = nullptr;
  const char* plural = nullptr;
};

/// Reads the table from the whole file, `reading.root`. Throws InputError.
void read_table(const Table& table, Case& setup, Reading& reading);
void read_section(const Entry& table, const Section& section);

/// How many sections of the table the case has.
std::size_t section_count(const Table& table, const Case& setup);

/// A section of a case that gives no key, which shows the defaults.
class BlankSection {
 public:
  explicit BlankSection(const Table& table);
  BlankSection(const BlankSection&) = delete;
  BlankSection& operator=(const BlankSection&) = delete;

  const Keys& keys() const { return section_.keys; }
  std::string toml_default(const Key& key) const { return twin(key).write(setup_); }
  std::string fingerprint_default(const Key& key) const { return twin(key).fingerprint(setup_); }

 private:
  const Key& twin(const Key& key) const;

  Case setup_;
  Reading reading_;
  Section section_;
};

}  // namespace tacet
