#include "geometry/files/profile_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "base/csv.hpp"
#include "base/error.hpp"
#include "base/text.hpp"
#include "geometry/files/coordinate_text.hpp"

namespace tacet {
namespace {

struct Line {
  std::string_view text;  // without a comment at its end
  int number = 0;
  Cells cells;
};
using Lines = std::vector<Line>;

bool is_number(const std::string& cell) { return parse_coordinate(cell).has_value(); }

/// A spreadsheet's error, such as #DIV/0!, is a cell.
bool is_comment(std::string_view text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t,;"));
  const bool is_error = word == "#N/A" || (word.size() > 3 && word.back() == '!');
  return (text.find_first_of("#!%") == 0 && !is_error) || starts_with(text, "//");
}

bool is_row(const Line& line) {
  return line.cells.size() >= 2 && std::all_of(line.cells.begin(), line.cells.end(), is_number);
}

Lines filled_lines(std::string_view text, const std::string& name) {
  constexpr std::size_t most_notes = 1000;
  Lines lines;
  for (int number = 1; !text.empty(); ++number) {
    std::string_view line = trim(take_line(text));
    // The CSV files of airfoiltools.com go on with other curves.
    if (starts_with(line, "Camber line") && lines.size() > 3) break;
    if (line.find_first_not_of(" \t,;|\"") == std::string_view::npos) continue;
    if (!is_comment(line)) line = line.substr(0, std::min(line.find(" #"), line.find(" !")));
    if (lines.size() == max_profile_points + most_notes) {
      throw InputError({name, number}, fmt::format("the limit is {} points", max_profile_points));
    }
    lines.push_back({line, number, {}});
  }
  return lines;
}

/// Tables from NACA reports put some ordinates in brackets.
void split_lines(Lines& lines, char delimiter) {
  for (Line& line : lines) {
    line.cells = split_cells(line.text, delimiter);
    line.cells.erase(line.cells.begin(), std::find_if(line.cells.begin(), line.cells.end(),
                                                      [](const auto& c) { return !c.empty(); }));
    for (std::string& cell : line.cells) {
      if (starts_with(cell, "(") && cell.back() == ')') cell = cell.substr(1, cell.size() - 2);
    }
  }
}

/// By the delimiter that gives the most rows.
void split_into_cells(Lines& lines) {
  char best = ' ';
  std::ptrdiff_t most = 0;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    split_lines(lines, delimiter);
    const std::ptrdiff_t rows = std::count_if(lines.begin(), lines.end(), is_row);
    if (rows > most) best = delimiter;
    most = std::max(most, rows);
  }
  split_lines(lines, best);
}

/// A comment, the heading of a surface, or a station whose ordinate is left out as dots.
bool may_stand_among_rows(const Line& line) {
  const std::string text = lower_case(line.text);
  return is_comment(text) || starts_with(text, "upper") || starts_with(text, "lower") ||
         (line.cells.size() == 2 && starts_with(line.cells[1], "..."));
}

/// Whether a line next to the rows is one of them rather than a title or a note.
bool is_damaged_row(const Line& line, std::size_t width) {
  const auto has_fraction = [](const std::string& cell) {
    return is_number(cell) && cell.find_first_of(".,") != std::string::npos;
  };
  if (line.cells.empty() || line.cells.size() > width || may_stand_among_rows(line)) return false;
  const std::string first = lower_case(line.cells[0]);
  const bool is_name = is_letter(first[0]) && first != "nan" && first != "inf";
  return !is_name && std::any_of(line.cells.begin(), line.cells.end(), has_fraction);
}

/// The columns that a header calls x, y and z, also as "x/c" or "X [mm]".
std::array<std::optional<std::size_t>, 3> named_columns(Cells header, std::size_t width) {
  if (header.size() == width + 1 && header[0] == "#") header.erase(header.begin());
  std::array<std::optional<std::size_t>, 3> columns;
  for (std::size_t i = 0; i < width && header.size() == width; ++i) {
    const auto title = coordinate_title(replace_all(lower_case(header[i]), "/c", ""));
    if (title && columns[title->axis]) return {};
    if (title) columns[title->axis] = i;
  }
  return columns;
}

/// By the header, and without a column that only counts the rows or gives the plane.
std::array<std::size_t, 2> find_columns(const Lines& rows, const Cells& header,
                                        const std::string& name) {
  const std::size_t width = rows[0].cells.size();
  std::vector<std::size_t> columns;
  for (const auto& column : named_columns(header, width)) {
    if (column) columns.push_back(*column);
  }
  if (columns.size() < 2) {
    columns.clear();
    for (std::size_t column = 0; column < width; ++column) columns.push_back(column);
  }
  const auto drop_column_with_step = [&](double step) {
    const auto found = std::find_if(columns.begin(), columns.end(), [&](std::size_t column) {
      const auto departs = [&](const Line& a, const Line& b) {
        return parse_coordinate(a.cells[column]).value() + step !=
               parse_coordinate(b.cells[column]);
      };
      return std::adjacent_find(rows.begin(), rows.end(), departs) == rows.end();
    });
    if (columns.size() > 2 && found != columns.end()) columns.erase(found);
  };
  drop_column_with_step(0);
  drop_column_with_step(1);
  if (columns.size() == 2) return {columns[0], columns[1]};
  throw InputError({name, rows[0].number},
                   fmt::format("cannot tell which cells of {} are x and y; keep only those two "
                               "columns, or name them in a header",
                               in_quotes(rows[0].text)));
}

}  // namespace

std::vector<ProfilePoint> read_profile_table(std::string_view text, const std::string& name) {
  const std::string plain = plain_typography(text);
  Lines lines = filled_lines(plain, name);
  split_into_cells(lines);
  auto first = std::find_if(lines.begin(), lines.end(), is_row);
  if (first == lines.end()) throw InputError({name}, "no line holds the numbers x and y");
  auto end = std::find_if(lines.rbegin(), lines.rend(), is_row).base();
  const std::size_t width = (end - 1)->cells.size();
  // MSES puts the four or five bounds of its grid above the points.
  if (width == 2 && first->cells.size() >= 4) ++first;
  if (first != lines.begin() && is_damaged_row(*(first - 1), width)) --first;
  if (end != lines.end() && is_damaged_row(*end, width)) ++end;

  Lines rows;
  for (auto line = first; line != end; ++line) {
    if (may_stand_among_rows(*line)) continue;
    if (!is_row(*line) || (!rows.empty() && line->cells.size() != rows[0].cells.size())) {
      throw InputError(
          {name, line->number},
          fmt::format("expected a row of {} finite numbers, found {}",
                      rows.empty() ? width : rows[0].cells.size(), in_quotes(line->text)));
    }
    rows.push_back(*line);
  }
  const auto [x, y] =
      find_columns(rows, first == lines.begin() ? Cells{} : (first - 1)->cells, name);
  CoordinateReader coordinates;
  std::vector<ProfilePoint> points;
  for (const Line& row : rows) {
    const Origin origin{name, row.number};
    const auto read = [&](std::string_view cell) {
      // The counts "61. 61." do not tell the decimal mark.
      return coordinates.read(cell.substr(0, cell.find_last_not_of('.') + 1), origin);
    };
    points.push_back({{read(row.cells[x]), read(row.cells[y]), 0}, row.number});
  }
  return points;
}

}  // namespace tacet
