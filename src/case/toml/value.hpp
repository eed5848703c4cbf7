#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/error.hpp"

namespace tacet {

/// A TOML value and its place. It keeps toml++, which is slow to compile, inside one file.
struct Value {
  enum class Kind : std::uint8_t { number, string, array, table, boolean };

  Kind kind = Kind::table;
  std::string key;  // in a table, as typed
  double number = 0;
  std::string text;          // of a string; from `--set`, also of any other scalar
  std::vector<Value> items;  // of an array or table, in the file's order
  Origin origin;
  int set_by = 0;  // the last `--set` that reached it, counted from 1; 0 for none
};

/// Throws InputError. `source` names the text; its line is 1 for a file and 0 for a flag.
Value parse_toml(const std::string& text, const Origin& source);

/// `text` as a TOML string.
std::string toml_string(const std::string& text);

}  // namespace tacet
