#include "lib/formats/table/layout.hpp"

#include <algorithm>
#include <map>

#include "lib/formats/errors.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/table/clock.hpp"
#include "lib/formats/units.hpp"

namespace bioconaid::formats {
namespace {

/// One letter for each cell, up to the last filled one: n for number, c for clock time, w for word, space for empty.
using RowPattern = std::string;

char cell_kind(std::string_view cell) {
  if (cell.empty() || marks_missing(cell)) return ' ';
  if (looks_like_number(cell)) return 'n';
  if (parse_clock(cell)) return 'c';
  // A number with a unit counts as a number, so that its row is not mistaken for a header.
  const std::size_t unit = cell.find_first_not_of("+-.,0123456789");
  return unit > 0 && unit != std::string_view::npos && is_unit(cell.substr(unit)) ? 'n' : 'w';
}

bool is_value_kind(char kind) { return kind == 'n' || kind == 'c'; }

std::size_t count_values(const RowPattern& pattern) { return std::ranges::count_if(pattern, is_value_kind); }

/// The result of splitting the lines at one separator.
struct SeparatorTrial {
  char separator = ',';
  std::vector<RowPattern> patterns;
  RowPattern usual;  ///< The pattern that is typical of the table's rows.
  double score = 0;
};

SeparatorTrial try_separator(const std::vector<TextLine>& lines, char separator) {
  SeparatorTrial trial{.separator = separator};
  std::map<RowPattern, double> scores;
  Cells cells;
  for (const TextLine& line : lines) {
    RowPattern& pattern = trial.patterns.emplace_back();
    if (is_comment(line.text)) continue;
    split_cells(line.text, separator, cells);
    for (const std::string_view cell : cells) pattern += cell_kind(cell);
    pattern.erase(pattern.find_last_not_of(' ') + 1);

    // Many values suggest a row of the table. Words suggest a line such as "Rate,100", or the wrong separator.
    const auto values = static_cast<double>(count_values(pattern));
    const double weight = pattern.starts_with('w') ? 0.2 : pattern.find('w') != RowPattern::npos ? 0.9 : 1.0;
    const double score = scores[pattern] += values * values * weight;
    if (score > trial.score) {
      trial.score = score;
      trial.usual = pattern;
    }
  }
  return trial;
}

/// Whether a line has most of the values of a usual row, and no word in place of one.
bool fits_usual_row(const RowPattern& pattern, const RowPattern& usual) {
  std::size_t shared = 0;
  for (std::size_t i = 0; i < std::min(pattern.size(), usual.size()); ++i) {
    if (is_value_kind(usual[i]) && pattern[i] == 'w') return false;
    shared += is_value_kind(usual[i]) && pattern[i] == usual[i] ? 1 : 0;
  }
  return 2 * shared > count_values(usual);
}

/// Whether the lines look like sentences that contain a few numbers.
bool is_prose(const SeparatorTrial& trial) {
  return trial.separator == ' ' && 2 * count_values(trial.usual) < trial.usual.size();
}

Cells header_cells(std::string_view line, const SeparatorTrial& trial) {
  if (is_comment(line)) line = line.substr(std::min(line.find_first_not_of("#%/ "), line.size()));
  if (line.starts_with("<LABELS>,")) line.remove_prefix(9);  // JSBSim's socket output.
  Cells cells;
  split_cells(line, trial.separator, cells);
  if (trial.separator != ' ' || cells.size() <= trial.usual.size()) return cells;

  Cells phrases;  // Names of several words, lined up with wider spaces between them.
  for (line = trim(line); !line.empty() && phrases.size() <= trial.usual.size();) {
    phrases.push_back(line.substr(0, line.find("  ")));
    line = trim(line.substr(phrases.back().size()));
  }
  return phrases.size() == trial.usual.size() ? phrases : cells;
}

bool is_units_row(const Cells& cells) {
  const auto filled = std::ranges::count_if(cells, [](auto cell) { return !cell.empty() && cell != "-"; });
  const auto units = std::ranges::count_if(cells, [](std::string_view cell) {
    return is_unit(cell) || cell.starts_with('(') || cell.starts_with('[') ||
           cell.find(":ss") != std::string_view::npos;
  });
  return 2 * units >= filled;
}

class HeaderSearch {
 public:
  HeaderSearch(const std::vector<TextLine>& lines, const SeparatorTrial& trial) : lines_(lines), trial_(trial) {}

  Layout run() {
    const auto& patterns = trial_.patterns;
    const auto row = std::ranges::find_if(
        patterns, [&](const RowPattern& pattern) { return fits_usual_row(pattern, trial_.usual); });
    Layout layout{.separator = trial_.separator, .first_row = static_cast<std::size_t>(row - patterns.begin())};
    Cells names;
    Cells units;
    if (auto header = find_header(layout.first_row)) {
      if (const auto above = names_above(*header); above && is_units_row(cells_of(*header))) {
        units = cells_of(*header);
        layout.header_lines.push_back(lines_[*header].text);
        layout.first_row = *header + 1;
        header = above;
      } else {
        layout.first_row = *header + 1;
      }
      names = cells_of(*header);
      layout.header_lines.push_back(lines_[*header].text);
    } else {
      while (layout.first_row > 0 && is_flawed_row(layout.first_row - 1)) --layout.first_row;
      for (std::size_t i = layout.first_row; i < patterns.size(); ++i)
        names.resize(std::max(names.size(), patterns[i].size()));
    }
    units.resize(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) layout.columns.push_back(describe_column(names[i], units[i], i));
    return layout;
  }

 private:
  [[nodiscard]] Cells cells_of(std::size_t line) const { return header_cells(lines_[line].text, trial_); }

  /// Whether a line is a row with empty or bad cells, and not a title.
  [[nodiscard]] bool is_flawed_row(std::size_t line) const {
    const RowPattern& pattern = trial_.patterns[line];
    const bool mostly_values = pattern.size() == trial_.usual.size() && 2 * count_values(pattern) > pattern.size();
    return !is_comment(lines_[line].text) && (mostly_values || pattern.find_first_of("wc") == RowPattern::npos);
  }

  /// Whether a line has about one name for each column. A comment, or a title over one column, must fit exactly.
  [[nodiscard]] bool could_name_columns(std::size_t line) const {
    const Cells cells = cells_of(line);
    const std::size_t width = trial_.usual.size();
    if (std::ranges::none_of(cells, [](auto cell) { return cell_kind(cell) == 'w'; })) return false;
    if (is_comment(lines_[line].text)) {
      const bool prose = width == 1 && cells[0].find(' ') != std::string_view::npos;
      return cells.size() == width && !prose && std::ranges::none_of(cells, looks_like_number);
    }
    if (trial_.separator == ' ' && cells.size() > width + 1) return false;
    return cells.size() >= std::min<std::size_t>(width, 2);
  }

  /// Whether a line is a header such as "time,1,2,3" or "time,ecg,2", and not a row with one bad cell.
  [[nodiscard]] bool has_numbered_names(std::size_t line) const {
    const Cells cells = cells_of(line);
    std::vector<double> numbers;
    for (const std::string_view cell : cells) {
      if (const auto number = parse_plain_number(cell)) numbers.push_back(*number);
    }
    const bool counting = numbers.size() > 1 && std::ranges::adjacent_find(numbers, [](double a, double b) {
                                                  return b != a + 1;
                                                }) == numbers.end();
    return cells.size() >= trial_.usual.size() && (counting || 2 * count_values(trial_.patterns[line]) < cells.size());
  }

  /// The nearest line of names above `row`. Rows with a bad or missing cell may lie between.
  [[nodiscard]] std::optional<std::size_t> find_header(std::size_t row) const {
    std::optional<std::size_t> second_best;  // A comment, or names of which some are numbers.
    for (std::size_t line = row; line-- > 0;) {
      if (!could_name_columns(line)) continue;
      if (!is_comment(lines_[line].text) && count_values(trial_.patterns[line]) == 0) return line;
      if (line + 1 == row && (is_comment(lines_[line].text) || has_numbered_names(line))) second_best = line;
    }
    return second_best;
  }

  [[nodiscard]] std::optional<std::size_t> names_above(std::size_t line) const {
    if (line == 0 || !could_name_columns(line - 1) || count_values(trial_.patterns[line - 1]) > 0) return std::nullopt;
    return line - 1;
  }

  const std::vector<TextLine>& lines_;
  const SeparatorTrial& trial_;
};

/// Without a header, a row such as "12,5" can be two whole numbers, or one number with a decimal comma.
bool is_one_column_with_commas(const std::vector<TextLine>& lines, const Layout& layout, char decimal,
                               const std::string& file_name) {
  if (layout.separator != ',' || layout.columns.size() != 2 || !layout.header_lines.empty() || decimal == '.')
    return false;
  bool certain = decimal == ',';
  for (std::size_t i = layout.first_row; i < lines.size(); ++i) {
    const std::string_view row = trim(lines[i].text);
    if (is_comment(row)) continue;
    if (!parse_number(row, ',')) return false;
    const std::size_t comma = row.find(',');
    certain = certain || comma == std::string_view::npos || row.starts_with("-0,") ||
              (row.size() > comma + 2 && row[comma + 1] == '0');
  }
  if (!certain) {
    const TextLine& line = lines[layout.first_row];
    refuse(fmt::format("{}:{}", file_name, line.number),
           "{} is two columns (--decimal point) or one number (--decimal comma); say which", quote(line.text));
  }
  return true;
}

}  // namespace

bool is_comment(std::string_view line) {
  line = trim(line);
  if (!line.starts_with('#')) return line.starts_with('%') || line.starts_with("//");
  const std::string_view word = line.substr(0, line.find_first_of(",;\t "));
  const bool spreadsheet_error =
      word.size() > 3 && word[1] >= 'A' && word[1] <= 'Z' && (word.back() == '!' || word.back() == '?');
  return !spreadsheet_error && !marks_missing(word);
}

bool looks_like_number(std::string_view cell) { return parse_number(cell, '.') || parse_number(cell, ','); }

Layout find_layout(const std::vector<TextLine>& lines, char decimal, const std::string& file_name) {
  Layout best{.first_row = lines.size()};
  double best_score = 0;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    const auto has_separator = [&](const TextLine& line) { return line.text.find(separator) != std::string::npos; };
    if (separator != '\t' && std::ranges::none_of(lines, has_separator)) continue;
    const SeparatorTrial trial = try_separator(lines, separator);
    if (trial.score == 0 || is_prose(trial)) continue;
    Layout layout = HeaderSearch(lines, trial).run();
    const bool names_fit =
        !layout.header_lines.empty() && layout.columns.size() > 1 && layout.columns.size() >= trial.usual.size();
    if (const double score = trial.score * (names_fit ? 2 : 1); score > best_score) {
      best = std::move(layout);
      best_score = score;
    }
  }
  if (is_one_column_with_commas(lines, best, decimal, file_name))
    return HeaderSearch(lines, try_separator(lines, '\t')).run();
  return best;
}

}  // namespace bioconaid::formats
