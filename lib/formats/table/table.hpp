#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/formats/lines.hpp"
#include "lib/formats/table/cells.hpp"
#include "lib/formats/table/layout.hpp"

namespace bioconaid::formats {

/// How often something happened in a file, and where first.
struct Tally {
  std::size_t count = 0;
  std::size_t first_line = 0;

  void add(std::size_t line) { first_line = count++ == 0 ? line : first_line; }
  /// Adds "`what` (3 times, first on line 7)" unless it never happened.
  void report(Notes& notes, std::string_view what) const;
};

/// Reads a table of numbers one row at a time, and detects its separator, header and decimal mark.
class Table {
 public:
  Table(LineReader lines, const FileOptions& options);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  [[nodiscard]] const std::vector<Column>& columns() const { return layout_.columns; }
  [[nodiscard]] bool has_header() const { return !layout_.header_lines.empty(); }
  /// Replaces the headings, for formats that give them elsewhere.
  void rename_columns(const std::vector<std::string>& names);
  /// The lines above the first row.
  [[nodiscard]] std::vector<std::string> preamble() const;
  /// The filled cells of a column in the first rows.
  [[nodiscard]] const Cells& first_cells(std::size_t column) const { return first_cells_[column]; }
  /// The numbers among `first_cells`.
  [[nodiscard]] std::vector<double> first_numbers(std::size_t column) const;
  /// The column that the user asked for with `flag`.
  [[nodiscard]] std::size_t column_named(std::string_view wanted, std::string_view flag) const;

  /// Moves to the next row; false at the end.
  bool next();
  [[nodiscard]] std::string_view cell(std::size_t column) const { return column < cells_.size() ? cells_[column] : ""; }
  /// Returns nothing if the cell is not a number.
  std::optional<double> number(std::size_t column);
  /// Refuses the row for what is in `column`.
  [[noreturn]] void refuse_cell(std::size_t column, std::string_view expected) const;

  [[nodiscard]] const std::string& name() const { return lines_.name(); }
  [[nodiscard]] std::size_t line() const { return line_number_; }
  [[nodiscard]] std::string place() const { return fmt::format("{}:{}", name(), line_number_); }
  /// Describes the format, for example "comma-separated table".
  [[nodiscard]] std::string format() const;
  void add_notes(Notes& notes) const;

 private:
  std::optional<std::string_view> read_line();
  void read_first_lines();
  void sample_first_rows();
  void settle_decimal(std::size_t column, std::string_view text);
  bool accept_row(std::string_view text, bool unterminated);

  LineReader lines_;
  std::vector<TextLine> first_lines_;
  std::size_t next_first_line_ = 0;
  Layout layout_;
  std::vector<Cells> first_cells_;
  char decimal_ = 0;  ///< It is 0 until a number shows which mark is used.
  std::string joined_;
  Cells cells_;
  std::size_t line_number_ = 0;
  std::size_t narrowest_row_ = 0;
  Tally remarks_;
  Notes notes_;
};

}  // namespace bioconaid::formats
