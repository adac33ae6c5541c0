#include "monitors/marks_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "monitors/options.hpp"

namespace bioconaid::monitors {
namespace {

double seconds_in(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return to_number(cell);
}

char marks_separator(std::string_view line) {
  const std::string_view before_label = line.substr(0, line.find('"', 1));
  for (const char separator : {'\t', ';', ','}) {
    if (before_label.find(separator) != std::string_view::npos) return separator;
  }
  return line.starts_with('"') && before_label.size() + 1 < line.size() ? line[before_label.size() + 1] : ' ';
}

}  // namespace

std::vector<Mark> parse_marks(std::string_view text, const std::string& name) {
  std::vector<Mark> marks;
  char separator = 0;
  std::size_t number = 0;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    ++number;
    if (line.find_first_not_of(" \t,;") == std::string_view::npos || line.starts_with('#') || line.starts_with("sep="))
      continue;
    const bool first = separator == 0;
    if (first) separator = marks_separator(line);
    std::vector<std::string> cells = split_list(line, separator);
    if (cells.empty()) continue;
    Mark mark{seconds_in(cells.front())};
    if (first && std::isnan(mark.time_s)) continue;
    if (std::isnan(mark.time_s) || cells.size() < 2) {
      throw std::invalid_argument(fmt::format(
          "{}:{}: \"{:.60}\" is no mark; expected seconds and a label, as in 12.5,turn", name, number, line));
    }
    std::size_t label = 1;
    if (cells.size() > 2 && seconds_in(cells[1]) >= 0) mark.duration_s = seconds_in(cells[label++]);
    mark.text = cells[label];
    while (separator == ' ' && ++label < cells.size()) mark.text += ' ' + cells[label];
    marks.push_back(mark);
  }
  if (marks.empty()) throw std::invalid_argument(name + ": there are no marks; expected lines such as 12.5,turn");
  return marks;
}

}  // namespace bioconaid::monitors
