#include "case/points/point_list.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/csv.hpp"
#include "base/text.hpp"
#include "case/limits.hpp"
#include "case/points/point_layout.hpp"

namespace tacet {
namespace {

/// The first line of `text`, and those that a quoted cell with line breaks carries it on to.
std::string_view first_record(std::string_view text) {
  const std::string_view window = text.substr(0, limits::csv_line_length + 1);
  for (std::size_t i = 0; i < window.size(); ++i) {
    if (window[i] == '\n') return window.substr(0, i);
    if (window[i] != '"' || (i > 0 && window.find_first_of(",;\t|\"", i - 1) != i - 1)) continue;
    const std::size_t closing = window.find('"', i + 1);
    if (closing != std::string_view::npos) i = closing;
  }
  return window;
}

void refuse_summary_row(const Cells& cells, const Origin& origin) {
  const std::string label = lower_case(cells.empty() ? "" : cells[0]);
  if (label == "total" || label == "sum" || label == "mean" || label == "average") {
    throw InputError(origin, "the row " + in_quotes(cells[0]) + " looks like no point; remove it");
  }
}

std::vector<TextLine> filled_lines(std::string_view text, const std::string& file) {
  std::vector<TextLine> lines;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = first_record(text);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.size() > limits::csv_line_length) {
      throw InputError({file, number}, fmt::format("the line is longer than the limit of {} bytes",
                                                   limits::csv_line_length));
    }
    if (line.find_first_not_of(" \t,;|\"") == std::string_view::npos) continue;
    if (lines.size() >= limits::probes + title_lines) {
      throw InputError({file, number},
                       fmt::format("more than the limit of {} probes", limits::probes));
    }
    lines.push_back({line, {file, number}});
    number += static_cast<int>(std::count(line.begin(), line.end(), '\n'));
  }
  return lines;
}

/// Whether the comma in a number could as well group thousands, as in 1,250.
bool may_group_thousands(const std::string& cell) {
  const std::size_t first = cell.find_first_not_of("+-");
  const std::size_t comma = cell.find(',');
  return cell[first] != '0' && comma > first && comma - first <= 3 && cell.size() == comma + 4 &&
         cell.find_first_of("eE") == std::string::npos;
}

/// Reads the numbers of one file, and sees to it that they agree on the decimal mark.
class NumberReader {
 public:
  double read(const std::string& cell, const Origin& origin, char axis) {
    const std::optional<double> number = cell_number(cell);
    if (!number || std::abs(*number) > limits::magnitude) {
      throw InputError(origin, cell.empty() ? fmt::format("{} is missing", axis)
                                            : fmt::format("{} must be a finite number, not {}",
                                                          axis, in_quotes(cell)));
    }
    if (cell.find('.') != std::string::npos) with_point_ = cell;
    if (cell.find(',') != std::string::npos) {
      with_comma_ = cell;
      comma_origin_ = origin;
      comma_is_decimal_ = comma_is_decimal_ || !may_group_thousands(cell);
    }
    if (!with_point_.empty() && !with_comma_.empty()) {
      throw InputError(origin, fmt::format("{} and {} mix a point and a comma, so one may group "
                                           "thousands; use one decimal mark and no grouping",
                                           in_quotes(with_point_), in_quotes(with_comma_)));
    }
    return *number;
  }

  /// Spreadsheets write semicolons exactly where the comma is the decimal mark.
  void finish(char delimiter) const {
    if (with_comma_.empty() || comma_is_decimal_ || delimiter == ';') return;
    throw InputError(comma_origin_, "the comma in " + in_quotes(with_comma_) +
                                        " is ambiguous: it may mark decimals or thousands; write "
                                        "decimal points, or semicolons between the columns");
  }

 private:
  std::string with_point_;
  std::string with_comma_;
  Origin comma_origin_;
  bool comma_is_decimal_ = false;
};

}  // namespace

std::vector<ListedPoint> parse_point_list(std::string_view text, const std::string& file,
                                          int dimension) {
  const std::string plain = plain_typography(text);
  const std::vector<TextLine> lines = filled_lines(plain, file);
  const PointLayout layout = find_layout(lines, file, dimension);
  NumberReader numbers;
  std::vector<ListedPoint> points;
  for (std::size_t i = layout.first_row; i < lines.size(); ++i) {
    const TextLine& line = lines[i];
    if (is_comment(line, layout)) continue;
    Cells cells = split_cells(line.text, layout.delimiter);
    if (cells.size() > layout.width) {
      throw InputError(line.origin,
                       fmt::format("{} cells where the table has {} columns; with decimal commas, "
                                   "put semicolons between the columns",
                                   cells.size(), layout.width));
    }
    refuse_summary_row(cells, line.origin);
    cells.resize(layout.width);
    ListedPoint& point = points.emplace_back(ListedPoint{{}, line.origin});
    for (int axis = 0; axis < dimension; ++axis) {
      point.position[axis] = numbers.read(cells[layout.column[axis]], line.origin, "xyz"[axis]) /
                             layout.units_per_metre[axis];
    }
  }
  numbers.finish(layout.delimiter);
  if (points.empty()) throw InputError({file}, "holds no points");
  return points;
}

}  // namespace tacet
