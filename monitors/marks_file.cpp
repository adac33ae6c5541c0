#include "monitors/marks_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "lib/text/letter_case.hpp"
#include "monitors/messages.hpp"
#include "monitors/options.hpp"

namespace bioconaid::monitors {
namespace {

using Cells = std::vector<std::string>;
constexpr std::string_view mark_separators = "\t;|, ";

/// Says which column holds each part of a mark.
struct MarkColumns {
  char separator = ',';
  std::size_t time = 0;
  std::optional<std::size_t> duration;
  std::optional<std::size_t> end;
  std::optional<std::size_t> label;  ///< By default, the label is the cell after the numbers.
  double seconds = 1;                ///< The file's unit of time, in seconds.
  bool from_heading = false;
};

/// Splits a line into cells. Unlike `split_list`, it keeps empty cells, except at the end.
Cells cells_of(std::string_view line, char separator) {
  if (separator == ' ') return split_list(line, separator);
  Cells cells;
  bool quoted = false;
  for (std::size_t start = 0, index = 0; index <= line.size(); ++index) {
    if (index < line.size() && line[index] == '"') quoted = !quoted;
    if (index < line.size() && (quoted || line[index] != separator)) continue;
    const Cells cell = split_list(line.substr(start, index - start), '\n');
    cells.push_back(cell.empty() ? "" : cell.front());
    start = index + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

double number_in(const Cells& cells, std::size_t position) {
  std::string cell = position < cells.size() ? cells[position] : "";
  std::ranges::replace(cell, ',', '.');
  return to_number(cell);
}

std::optional<MarkColumns> columns_in_heading(const Cells& cells, char separator) {
  std::vector<Cells> words;
  for (const std::string& cell : cells) words.push_back(split_list(lower_case_words(cell, "_-()[]"), ' '));
  const auto find = [&](std::initializer_list<const char*> names) -> std::optional<std::size_t> {
    for (const char* name : names) {
      for (std::size_t position = 0; position < words.size(); ++position) {
        if (!words[position].empty() && words[position].front() == name) return position;
      }
    }
    return std::nullopt;
  };
  const auto time = find({"onset", "start", "from", "time", "times", "t", "seconds"});
  const auto label = find(
      {"label", "text", "mark", "trial", "description", "event", "state", "stage", "condition", "name", "segment"});
  if (!time || cells.size() < 2 || (!label && separator == ' ')) return std::nullopt;
  const std::string& unit = words[*time].back();
  const double seconds = unit == "ms" ? 1e-3 : unit == "min" ? 60 : 1;
  return MarkColumns{separator, *time, find({"duration"}), find({"end", "to", "stop"}), label, seconds, true};
}

std::optional<Mark> mark_in(const Cells& cells, const MarkColumns& columns) {
  Mark mark{number_in(cells, columns.time) * columns.seconds};
  std::size_t label = std::max({columns.time, columns.duration.value_or(0), columns.end.value_or(0)}) + 1;
  if (columns.duration) {
    mark.duration_s = number_in(cells, *columns.duration) * columns.seconds;
  } else if (columns.end) {
    mark.duration_s = number_in(cells, *columns.end) * columns.seconds - mark.time_s;
  } else if (!columns.from_heading && cells.size() > 2 && number_in(cells, 1) >= 0) {
    mark.duration_s = number_in(cells, label++);
  }
  label = columns.label.value_or(label);
  if (std::isnan(mark.time_s) || mark.duration_s < 0 || label >= cells.size() || cells[label].empty())
    return std::nullopt;
  if (std::isnan(mark.duration_s)) mark.duration_s = 0;
  mark.text = cells[label];
  while (columns.separator == ' ' && ++label < cells.size()) mark.text += ' ' + cells[label];
  return mark;
}

/// A remark starts with #. So does a spreadsheet's error in place of a time, which must not be skipped.
bool is_remark(std::string_view line) {
  return line.starts_with('#') &&
         !starts_with_any(std::string(line), {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"});
}

std::optional<MarkColumns> columns_from(std::string_view line) {
  for (const char separator : mark_separators) {
    const Cells cells = cells_of(line, separator);
    if (const auto columns = columns_in_heading(cells, separator)) return columns;
    if (mark_in(cells, {separator})) return MarkColumns{separator};
  }
  return std::nullopt;
}

}  // namespace

std::vector<Mark> parse_marks(std::string_view text, const std::string& name) {
  std::vector<Mark> marks;
  std::optional<MarkColumns> columns;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    const std::size_t start = line.find_first_not_of(" \t,;|\"\x1a");
    if (start == std::string_view::npos || is_remark(line.substr(start))) continue;
    if (!columns) {
      columns = columns_from(line);
      const bool title = !columns && (line[start] < '0' || line[start] > '9');
      if (title || (columns && columns->from_heading)) continue;
    }
    const auto mark = columns ? mark_in(cells_of(line, columns->separator), *columns) : std::nullopt;
    if (!mark) {
      refuse("{}:{}: \"{:.60}\" is no mark; expected seconds and a label, as in 12.5,turn", name, number, line);
    }
    marks.push_back(*mark);
  }
  if (marks.empty()) refuse("{}: there are no marks; expected lines such as 12.5,turn", name);
  return marks;
}

std::vector<Mark> marks_at_changes(std::span<const double> codes, double rate_hz) {
  std::vector<Mark> marks;
  for (std::size_t index = 0; index < codes.size(); ++index) {
    if (index > 0 && codes[index] == codes[index - 1]) continue;
    marks.push_back({static_cast<double>(index) / rate_hz, 0, fmt::format("{:.10g}", codes[index])});
  }
  return marks;
}

}  // namespace bioconaid::monitors
