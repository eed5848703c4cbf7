#include "cli/wall_time.hpp"

#include <algorithm>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tacet {
namespace {

/// Takes the digits before `separator` off the front of `text`.
std::optional<double> take_field(std::string_view& text, char separator) {
  const std::size_t end = text.find(separator);
  const std::string_view field = text.substr(0, end);
  if (end == std::string_view::npos || !std::all_of(field.begin(), field.end(), is_digit)) {
    return std::nullopt;
  }
  text.remove_prefix(end + 1);
  return parse_real(field);
}

std::optional<double> parse_clock(std::string text) {
  if (text.find('-') == std::string::npos) text.insert(0, "0-");
  text += ':';
  std::string_view rest = text;
  const auto days = take_field(rest, '-');
  const auto hours = take_field(rest, ':');
  const auto minutes = take_field(rest, ':');
  const auto seconds = take_field(rest, ':');
  if (!days || !hours || !minutes || !seconds || !rest.empty()) return std::nullopt;
  if (*minutes >= 60 || *seconds >= 60) return std::nullopt;
  return ((*days * 24 + *hours) * 60 + *minutes) * 60 + *seconds;
}

}  // namespace

double parse_wall_time(const std::string& text) {
  const std::optional<double> seconds =
      text.find(':') == std::string::npos ? parse_real(text) : parse_clock(text);
  if (seconds && *seconds > 0) return *seconds;
  throw InputError({"--wall-time"}, in_quotes(text) +
                                        " is not a time; give seconds, HH:MM:SS or D-HH:MM:SS, "
                                        "greater than zero");
}

}  // namespace tacet
