#pragma once

#include <optional>

#include "lib/formats/table/clock.hpp"
#include "lib/formats/table/table.hpp"

namespace bioconaid::formats {

/// Whether a column's name or contents say that it holds time.
bool holds_time(const Table& table, std::size_t column);

/// Returns the column that the options name, or else the most likely one. Throws if several are equally likely.
std::optional<std::size_t> find_time_column(const Table& table, const FileOptions& options);

/// Turns the cells of a time column into seconds.
class TimeColumn {
 public:
  TimeColumn(const Table& table, std::size_t column, const FileOptions& options);

  /// The time of the table's current row.
  double read_s(Table& table);

  [[nodiscard]] std::size_t column() const { return column_; }
  void add_notes(Notes& notes) const { notes.insert(notes.end(), notes_.begin(), notes_.end()); }

 private:
  void assume_unit(const Table& table);
  double clock_s(const ClockTime& time);

  std::size_t column_;
  double unit_s_ = 1;
  bool hours_first_ = false;
  std::optional<double> origin_;
  std::optional<ClockTime> first_clock_;
  ClockTime previous_clock_;
  double midnights_s_ = 0;
  Notes notes_;
};

/// Refuses a --rate-hz that is out of range. 0 means that none was given.
void check_rate_option(double rate_hz);

}  // namespace bioconaid::formats
