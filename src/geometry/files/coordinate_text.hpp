#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"

// Lines, words and numbers of geometry files that are text.
namespace tacet {

/// Removes the first line from `text`, and returns it without its end.
std::string_view take_line(std::string_view& text);

/// Removes the first word from `text`, and returns it. It is empty if only blanks are left.
std::string_view take_word(std::string_view& text);

/// A finite number, also with a decimal comma or with Fortran's exponent letter D.
std::optional<double> parse_coordinate(std::string_view word);

/// Reads the coordinates of one file, which must agree on the decimal mark.
class CoordinateReader {
 public:
  double read(std::string_view word, const Origin& origin);

 private:
  std::string with_point_;
  std::string with_comma_;
};

}  // namespace tacet
