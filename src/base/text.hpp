#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Text functions that no locale changes.
namespace tacet {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
inline bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7f; }

inline bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

/// Lowers the ASCII letters only.
std::string lower_case(std::string_view text);

std::string_view trim(std::string_view text);

std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Plain spaces and minus signs for the typographic ones that come with pasted text.
std::string plain_typography(std::string_view text);

/// The finite number that the whole of `text` spells, with a decimal point.
std::optional<double> parse_real(std::string_view text);

/// A user's text for a message: in quotes, on one line, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// "a, b or c".
std::string list_of(const std::vector<std::string>& words);

/// "; did you mean 'b'?" for the word nearest to `typed`, or nothing if none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& words);

}  // namespace tacet
