#include "lib/formats/cell_filler.hpp"

#include <algorithm>
#include <cmath>

namespace bioconaid::formats {

CellFiller::CellFiller(const ProfileSource& source) {
  for (std::size_t field = 0; field < columns_.size(); ++field)
    columns_[field].wanted = !source.field_names[field].empty();
}

void CellFiller::push(const RawRow& row) {
  constexpr std::size_t max_rows_held = 100'000;
  for (std::size_t field = 0; field < columns_.size(); ++field) {
    ColumnState& column = columns_[field];
    if (column.waiting == max_rows_held) stop_waiting(field);
    const bool present = !std::isnan(row.values[field]);
    if (!column.wanted) {
      column.came_late = column.came_late || present;
    } else if (present) {
      fill(field, row.time_s, row.values[field]);
    } else {
      ++column.waiting;
      column.empty.add(row.line);
    }
  }
  rows_.push_back(row);
}

void CellFiller::fill(std::size_t field, double time_s, double value) {
  ColumnState& column = columns_[field];
  const bool between = !std::isnan(column.last_value) && time_s > column.last_time_s;
  for (; column.waiting > 0; --column.waiting) {
    RawRow& row = rows_[rows_.size() - column.waiting];
    const double share = between ? (row.time_s - column.last_time_s) / (time_s - column.last_time_s) : 1;
    row.values[field] = between ? std::lerp(column.last_value, value, share) : value;
  }
  column.last_value = value;
  column.last_time_s = time_s;
}

void CellFiller::stop_waiting(std::size_t field) {
  ColumnState& column = columns_[field];
  column.wanted = !std::isnan(column.last_value);
  if (!rows_.empty()) fill(field, rows_.back().time_s, column.last_value);
}

void CellFiller::finish() {
  for (std::size_t field = 0; field < columns_.size(); ++field) stop_waiting(field);
}

bool CellFiller::ready() const {
  return std::ranges::all_of(columns_, [&](const ColumnState& column) { return column.waiting < rows_.size(); });
}

std::optional<RawRow> CellFiller::pop() {
  if (!ready()) return std::nullopt;
  const RawRow row = rows_.front();
  rows_.pop_front();
  return row;
}

void CellFiller::add_notes(Notes& notes, const ProfileSource& source) const {
  for (std::size_t field = 0; field < columns_.size(); ++field) {
    const std::string name = quote(source.field_names[field]);
    const ColumnState& column = columns_[field];
    if (column.wanted) {
      column.empty.report(notes, fmt::format("an empty cell of {} was filled in from its neighbours", name));
    } else if (column.empty.count > 0) {
      notes.push_back(column.came_late ? fmt::format("warning: {} is empty in the first {} rows, and was not used",
                                                     name, column.empty.count)
                                       : fmt::format("{} has no values, and was not used", name));
    }
  }
}

}  // namespace bioconaid::formats
