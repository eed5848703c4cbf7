#include "case/toml/value.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "base/text.hpp"
#include "case/toml/screen_toml.hpp"

namespace tacet {
namespace {

Origin origin_of(const toml::source_region& region, const Origin& source) {
  return {source.file, source.line > 0 ? static_cast<int>(region.begin.line) : 0};
}

Value convert(const toml::node& node, const Origin& source) {
  Value value;
  value.origin = origin_of(node.source(), source);
  if (const toml::table* table = node.as_table()) {
    for (const auto& [key, item] : *table) {
      value.items.push_back(convert(item, source));
      value.items.back().key = key.str();
    }
    std::stable_sort(value.items.begin(), value.items.end(),
                     [](const Value& a, const Value& b) { return a.origin.line < b.origin.line; });
  } else if (const toml::array* array = node.as_array()) {
    value.kind = Value::Kind::array;
    for (const toml::node& item : *array) value.items.push_back(convert(item, source));
  } else if (const auto* text = node.as_string()) {
    value.kind = Value::Kind::string;
    value.text = text->get();
  } else if (const auto* integer = node.as_integer()) {
    value.kind = Value::Kind::number;
    value.number = static_cast<double>(integer->get());
  } else if (const auto* real = node.as_floating_point()) {
    value.kind = Value::Kind::number;
    value.number = real->get();
  } else {
    value.kind = Value::Kind::boolean;  // dates are screened out
    value.number = node.value_or(false) ? 1 : 0;
  }
  return value;
}

std::string_view line_of(std::string_view text, std::size_t number) {
  for (; number > 1 && text.find('\n') != std::string_view::npos; --number) {
    text.remove_prefix(text.find('\n') + 1);
  }
  return trim(text.substr(0, text.find('\n')));
}

/// The likely slip on a line that is not TOML.
std::string hint_for(std::string_view line) {
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) return "";
  const std::string_view value = trim(line.substr(equals + 1, line.find('#') - equals - 1));
  if (value.empty()) return "";
  if (value.find('\\') != std::string_view::npos) return "; write paths with / or in single quotes";
  if (parse_real(replace_all(value, ",", "."))) {
    return "; write numbers with a decimal point and a digit on each side of it, as in 0.5";
  }
  if (is_letter(value[0]) || value[0] == '(') return "; words and formulas need quotes";
  return "";
}

}  // namespace

Value parse_toml(const std::string& text, const Origin& source) {
  const std::string screened = screen_toml(text, source);
  try {
    Value root = convert(toml::parse(screened), source);
    root.origin = {source.file};
    return root;
  } catch (const toml::parse_error& error) {
    const std::string_view line = line_of(screened, error.source().begin.line);
    throw InputError(origin_of(error.source(), source),
                     std::string(error.description()) + ", in " + in_quotes(line) + hint_for(line));
  }
}

std::string toml_string(const std::string& text) {
  std::ostringstream stream;
  const toml::value<std::string> value(text);
  stream << toml::toml_formatter(value, toml::format_flags::allow_unicode_strings);
  return stream.str();
}

}  // namespace tacet
