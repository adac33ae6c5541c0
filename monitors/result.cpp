#include "monitors/result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "lib/text/csv_cell.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors {
namespace {

const Cell& cell_at(const Table& table, std::size_t row, std::string_view column) {
  const auto found = std::ranges::find(table.columns, column, &Column::name);
  return table.rows.at(row).at(found - table.columns.begin());
}

std::string readable_cell(const Cell& cell, int decimals) {
  if (const auto* text = std::get_if<std::string>(&cell.value)) {
    std::string shown = *text;  // Text from a file must not send control codes to the terminal.
    std::ranges::replace_if(
        shown, [](unsigned char letter) { return letter < ' '; }, ' ');
    return shown;
  }
  const double number = std::get<double>(cell.value);
  if (!std::isfinite(number)) return "-";
  if (decimals >= 0) return fmt::format("{:.{}f}", number, decimals);
  return std::abs(number) >= 1e3 && std::abs(number) < 1e12 ? fmt::format("{:.0f}", number)
                                                            : fmt::format("{:.4g}", number);
}

std::size_t letters_in(std::string_view utf8) {
  return std::ranges::count_if(utf8, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

std::string aligned_table(const Table& table) {
  const bool has_units = std::ranges::any_of(table.columns, [](const Column& column) { return !column.unit.empty(); });
  std::vector<std::string> lines(table.rows.size() + (has_units ? 2 : 1));
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const Column& column = table.columns[index];
    std::vector<std::string> cells{column.name};
    if (has_units) cells.push_back(column.unit);
    bool numeric = false;
    for (const auto& row : table.rows) {
      cells.push_back(readable_cell(row.at(index), column.decimals));
      numeric = numeric || std::holds_alternative<double>(row[index].value);
    }
    const std::size_t width = letters_in(std::ranges::max(cells, {}, letters_in));
    for (std::size_t line = 0; line < lines.size(); ++line) {
      const std::string padding(width - letters_in(cells[line]), ' ');
      lines[line] += "  " + (numeric ? padding + cells[line] : cells[line] + padding);
    }
  }
  std::string text;
  for (const std::string& line : lines) text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  return text;
}

std::string csv_text(const Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell.value)) return csv_cell(*text);
  const double number = std::get<double>(cell.value);
  return std::isfinite(number) ? fmt::format("{:.10g}", number) : "";
}

}  // namespace

double Table::number(std::size_t row, std::string_view column) const {
  return std::get<double>(cell_at(*this, row, column).value);
}

const std::string& Table::text(std::size_t row, std::string_view column) const {
  return std::get<std::string>(cell_at(*this, row, column).value);
}

const Table& Result::table(std::string_view name) const {
  const auto found = std::ranges::find(tables, name, &Table::name);
  if (found == tables.end()) refuse("there is no table \"{}\"; choose from {}", name, join(tables, &Table::name));
  return *found;
}

std::string to_text(const Result& result) {
  std::string text = result.title + '\n';
  std::string details;
  for (const Table& table : result.tables) {
    if (table.detail && table.rows.empty()) continue;
    if (table.detail) {
      details += fmt::format("  --csv={:<14} {} ({} rows)\n", table.name, table.title, table.rows.size());
    } else {
      text += '\n' + table.title + '\n' + (table.rows.empty() ? "  none\n" : aligned_table(table));
    }
  }
  return details.empty() ? text : text + "\nMore tables\n" + details;
}

std::string to_csv(const Table& table) {
  std::string text = join(
                         table.columns, [](const Column& column) { return csv_cell(column.name); }, ",") +
                     '\n';
  for (const auto& row : table.rows) text += join(row, csv_text, ",") + '\n';
  return text;
}

}  // namespace bioconaid::monitors
