#include "lib/formats/table/table.hpp"

#include <algorithm>

#include "lib/formats/limits.hpp"
#include "lib/formats/units.hpp"
#include "lib/text/letter_case.hpp"

namespace bioconaid::formats {
namespace {

/// Whether a line is blank, holds only separators, or is a ruled line or a Markdown code fence.
bool is_filler_line(std::string_view line) {
  if (line.starts_with("```") || line.starts_with("sep=") || line.starts_with("\"sep=")) return true;
  if (line.find_first_not_of(" \t,;|\"-=+_:*\f\v") != std::string_view::npos) return trim(line).empty();
  return line != "-" && line != "--";  // In a table of one column, these mark a missing value.
}

bool starts_like_number(std::string_view text) {
  const std::size_t at = text.find_first_not_of(" \t,;|\"+-.");
  return at != std::string_view::npos && text[at] >= '0' && text[at] <= '9';
}

char decimal_option(const std::string& option) {
  if (option.empty()) return 0;
  if (option == "point" || option == ".") return '.';
  if (option == "comma" || option == ",") return ',';
  refuse("--decimal", "{} is neither point nor comma", quote(option));
}

/// Returns "4.5" for "4.5 g" if g is the column's unit. If the column has no unit, "s" and "g" are removed.
std::string_view without_unit(std::string_view cell, const Column& column) {
  if (cell.empty() || cell.back() <= '9') return cell;
  const std::size_t end = cell.find_first_not_of("+-.,0123456789");
  if (end == 0 || end == std::string_view::npos) return cell;
  const std::string unit = lower_case(normalize_unit(cell.substr(end)));
  return (column.unit.empty() ? unit == "s" || unit == "g" : unit == lower_case(column.unit)) ? cell.substr(0, end)
                                                                                              : cell;
}

/// The only decimal mark with which `cell` is a number, or 0.
char decimal_shown_by(std::string_view cell) {
  const bool point = parse_number(cell, '.').has_value();
  return point == parse_number(cell, ',').has_value() ? '\0' : point ? '.' : ',';
}

}  // namespace

void Tally::report(Notes& notes, std::string_view what) const {
  if (count == 1) notes.push_back(fmt::format("{} (line {})", what, first_line));
  if (count > 1) notes.push_back(fmt::format("{} ({} times, first on line {})", what, count, first_line));
}

Table::Table(LineReader lines, const FileOptions& options)
    : lines_(std::move(lines)), decimal_(decimal_option(options.decimal)) {
  read_first_lines();
  if (first_lines_.empty()) refuse(name(), "the file is empty");
  if (const std::string_view start = trim(first_lines_[0].text);
      start.starts_with('{') || start.starts_with("[{") || start.starts_with("<?xml")) {
    refuse(name(), "is {}, not a table; save it as CSV", start[0] == '<' ? "XML" : "JSON");
  }
  layout_ = find_layout(first_lines_, decimal_, name());
  if (layout_.first_row == first_lines_.size()) {
    if (first_lines_.size() > limits::lines_above_table) {
      refuse(name(), "no rows of numbers within the limit of {} lines above a table", limits::lines_above_table);
    }
    refuse(name(), "no rows of numbers found; the file starts with {}", quote(first_lines_[0].text));
  }
  next_first_line_ = layout_.first_row;
  sample_first_rows();
}

std::optional<std::string_view> Table::read_line() {
  auto line = lines_.next();
  while (line && is_filler_line(*line)) line = lines_.next();
  line_number_ = lines_.number();
  if (!line || !ends_inside_quotes(*line) || is_comment(*line)) return line;

  constexpr int max_lines_in_cell = 100;
  joined_ = *line;
  for (int count = 0; ends_inside_quotes(joined_); ++count) {
    line = lines_.next();
    if (!line || count == max_lines_in_cell || joined_.size() > limits::line_bytes) {
      refuse(place(), "a quote opens here and is never closed");
    }
    joined_.append(" ").append(*line);
  }
  return joined_;
}

void Table::read_first_lines() {
  constexpr std::size_t enough_rows = 200;
  std::size_t rows_in_a_run = 0;
  std::size_t bytes = 0;
  while (rows_in_a_run < enough_rows && first_lines_.size() < limits::lines_above_table + enough_rows &&
         bytes < 2 * limits::line_bytes) {
    const auto line = read_line();
    if (!line) return;
    first_lines_.push_back({std::string(*line), line_number_, lines_.unterminated()});
    rows_in_a_run = starts_like_number(*line) ? rows_in_a_run + 1 : 0;
    bytes += line->size();
  }
}

void Table::sample_first_rows() {
  if (columns().size() > limits::columns) refuse(name(), "has more than the limit of {} columns", limits::columns);
  first_cells_.assign(columns().size(), {});
  std::size_t points = 0;
  std::size_t commas = 0;
  for (std::size_t row = layout_.first_row; row < first_lines_.size(); ++row) {
    if (is_comment(first_lines_[row].text)) continue;
    split_cells(first_lines_[row].text, layout_.separator, cells_);
    for (std::size_t i = 0; i < std::min(cells_.size(), columns().size()); ++i) {
      if (cells_[i].empty()) continue;
      first_cells_[i].push_back(without_unit(cells_[i], columns()[i]));
      const char shown = decimal_shown_by(first_cells_[i].back());
      points += shown == '.' ? 1 : 0;
      commas += shown == ',' ? 1 : 0;
    }
  }
  if (decimal_ == 0 && points + commas > 0) decimal_ = commas > points ? ',' : '.';
}

void Table::rename_columns(const std::vector<std::string>& names) {
  layout_.columns.resize(std::max(names.size(), columns().size()));
  for (std::size_t i = 0; i < columns().size(); ++i) {
    layout_.columns[i] = describe_column(i < names.size() ? names[i] : "", "", i);
  }
  sample_first_rows();
}

std::vector<std::string> Table::preamble() const {
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < layout_.first_row; ++i) lines.push_back(replace_all(first_lines_[i].text, "\u00A0", " "));
  return lines;
}

std::vector<double> Table::first_numbers(std::size_t column) const {
  std::vector<double> numbers;
  for (const std::string_view text : first_cells_[column]) {
    auto value = parse_number(text, decimal_ == ',' ? ',' : '.');
    if (!value) value = parse_number(text, decimal_ == ',' ? '.' : ',');
    if (value) numbers.push_back(*value);
  }
  return numbers;
}

std::size_t Table::column_named(std::string_view wanted, std::string_view flag) const {
  if (const auto index = find_column(columns(), wanted)) return *index;
  refuse(name(), "{} {} does not pick one column among {}; give a name, or a number from 1", flag, quote(wanted),
         quote_headings(columns()));
}

bool Table::next() {
  while (next_first_line_ < first_lines_.size()) {
    const TextLine& line = first_lines_[next_first_line_++];
    line_number_ = line.number;
    if (accept_row(line.text, line.unterminated)) return true;
  }
  while (const auto line = read_line()) {
    if (accept_row(*line, lines_.unterminated())) return true;
  }
  return false;
}

bool Table::accept_row(std::string_view text, bool unterminated) {
  const bool numeric = text[0] >= '0' && text[0] <= '9';
  if (!numeric) {
    const auto& header = layout_.header_lines;
    if (is_comment(text) || std::ranges::find(header, text) != header.end()) return false;
  }
  if (const std::size_t hash = text.find('#'); hash != std::string_view::npos && hash > 0) {
    if (text.substr(hash - 1).starts_with(" # ") && !ends_inside_quotes(text.substr(0, hash)))
      text = text.substr(0, hash);
  }
  split_cells(text, layout_.separator, cells_);

  if (!numeric && columns().size() > 1 && text.find_first_of("0123456789") > 3 && !cells_.empty() &&
      std::all_of(cells_.begin() + 1, cells_.end(), [](auto other) { return other.empty(); })) {
    remarks_.add(line_number_);
    return false;
  }
  if (cells_.size() > columns().size() && looks_like_number(cells_[columns().size()])) {
    refuse(place(), "the row has {} cells, but the table has {} columns{}", cells_.size(), columns().size(),
           layout_.separator == ',' ? "; numbers with commas in them need quotes, or semicolons between them" : "");
  }
  if (unterminated && cells_.size() < narrowest_row_ && cells_.size() < columns().size()) {
    notes_.push_back(fmt::format("the last row is cut short, and was left out (line {})", line_number_));
    return false;
  }
  narrowest_row_ = narrowest_row_ == 0 ? cells_.size() : std::min(narrowest_row_, cells_.size());
  return true;
}

std::optional<double> Table::number(std::size_t column) {
  const std::string_view text = without_unit(cell(column), columns()[column]);
  if (decimal_ == 0 && text.find_first_of(".,") != std::string_view::npos) settle_decimal(column, text);
  return parse_number(text, decimal_ == ',' ? ',' : '.');
}

void Table::settle_decimal(std::size_t column, std::string_view text) {
  decimal_ = decimal_shown_by(text);
  if (decimal_ != 0 || !looks_like_number(text)) return;

  // The text is like "1.250" or "1,250", and no other number shows the mark. Semicolons suggest decimal commas.
  decimal_ = text[text.find_first_of(".,")];
  if (decimal_ == ',' && layout_.separator != ';') {
    refuse(place(), "{} is {}, whose comma marks decimals (--decimal comma) or thousands (--decimal point); say which",
           columns()[column].heading, quote(text));
  }
  if (layout_.separator != ',') {
    notes_.push_back(
        fmt::format("{} was read as a decimal fraction, not as thousands; --decimal says otherwise (line {})",
                    quote(text), line_number_));
  }
}

void Table::refuse_cell(std::size_t column, std::string_view expected) const {
  const std::string_view text = cell(column);
  const bool other_mark = decimal_shown_by(text) != 0 && decimal_shown_by(text) != decimal_;
  refuse(place(), "{} is {}; expected {}{}", columns()[column].heading, text.empty() ? "empty" : quote(text), expected,
         other_mark ? fmt::format(", with a decimal {} (see --decimal)", decimal_ == ',' ? "comma" : "point") : "");
}

std::string Table::format() const {
  const char mark = layout_.separator;
  const char* word = mark == ','    ? "comma"
                     : mark == ';'  ? "semicolon"
                     : mark == '\t' ? "tab"
                     : mark == '|'  ? "bar"
                                    : "space";
  return (columns().size() == 1 ? "one-column table" : fmt::format("{}-separated table", word)) +
         (decimal_ == ',' ? " with decimal commas" : "");
}

void Table::add_notes(Notes& notes) const {
  lines_.add_notes(notes);
  remarks_.report(notes, "a line of text among the rows was skipped");
  notes.insert(notes.end(), notes_.begin(), notes_.end());
}

}  // namespace bioconaid::formats
