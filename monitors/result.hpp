#pragma once

#include <concepts>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "lib/plot/figure.hpp"

namespace bioconaid::monitors {

/// A quantity that could not be measured: "-" in text, empty in CSV and null in JSON.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

struct Cell {
  Cell(double number) : value(number) {}
  Cell(std::integral auto count) : value(static_cast<double>(count)) {}
  Cell(std::string text) : value(std::move(text)) {}
  Cell(const char* text) : value(std::string(text)) {}

  std::variant<double, std::string> value;
};

struct Column {
  std::string name;   ///< The key in CSV and JSON: snake_case, ending in its unit where that is fixed.
  std::string unit;   ///< Shown under the name in text.
  int decimals = -1;  ///< For text output, which by default has 4 significant digits. CSV and JSON have 10.
};

struct Table {
  std::string name;  ///< The key in JSON, and for --csv.
  std::string title;
  std::vector<Column> columns;
  std::vector<std::vector<Cell>> rows;
  bool detail = false;  ///< The table is too long to read, so text output only mentions it.

  /// Both throw std::out_of_range for a row or column that is not there.
  [[nodiscard]] double number(std::size_t row, std::string_view column) const;
  [[nodiscard]] const std::string& text(std::size_t row, std::string_view column) const;
};

/// Makes an empty table that has `detail` set.
[[nodiscard]] inline Table detail_table(std::string name, std::string title, std::vector<Column> columns) {
  return {.name = std::move(name), .title = std::move(title), .columns = std::move(columns), .detail = true};
}

/// What an analysis found.
struct Result {
  std::string title;
  std::vector<Table> tables;
  std::vector<std::string> notes;     ///< What was assumed.
  std::vector<std::string> warnings;  ///< Reasons to doubt the tables, or to act.
  plot::Figure figure;

  /// Appends tables in the order given.
  void add(std::same_as<Table> auto... more) { (tables.push_back(std::move(more)), ...); }
  /// Throws std::invalid_argument, naming the tables that there are.
  [[nodiscard]] const Table& table(std::string_view name) const;
};

/// The title and the tables in aligned columns, without the notes and warnings.
[[nodiscard]] std::string to_text(const Result& result);
[[nodiscard]] std::string to_csv(const Table& table);
/// {"title", "notes", "warnings", "tables": {NAME: {"title", "units": {COLUMN: unit}, "rows": [{COLUMN: value}]}}}
[[nodiscard]] std::string to_json(const Result& result);

}  // namespace bioconaid::monitors
