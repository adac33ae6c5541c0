#include "lib/formats/table/time_column.hpp"

#include <algorithm>
#include <cmath>

#include "lib/formats/limits.hpp"
#include "lib/formats/units.hpp"

namespace bioconaid::formats {
namespace {

constexpr int not_time = 5;
constexpr double earliest_unix_time_s = 1e9;  // September 2001.

/// Ranks how likely a column is to hold time. A lower rank is more likely.
int time_rank(const Table& table, std::size_t index) {
  const Column& column = table.columns()[index];
  const Cells& cells = table.first_cells(index);
  const bool clock = !cells.empty() && parse_clock(cells[0]);
  const bool time_unit = unit_factor(column.unit, Quantity::time_s).has_value();
  if (cells.empty()) return not_time;
  if (column.is_one_of("time t times zeit temps tiempo tempo tid tijd")) return time_unit ? 0 : 1;
  if (column.is_one_of(
          "elapsed elapsedtime timeelapsed secondselapsed simtime simulationtime totalflighttime s sec secs "
          "seconds millis milliseconds msec micros")) {
    return 2;
  }
  if (column.is_one_of("timestamp timestamps datetime ts")) return 3;
  return clock || (column.key.find("time") != std::string::npos && looks_like_number(cells[0])) ? 4 : not_time;
}

}  // namespace

bool holds_time(const Table& table, std::size_t column) { return time_rank(table, column) < not_time; }

std::optional<std::size_t> find_time_column(const Table& table, const FileOptions& options) {
  if (!options.time_column.empty()) return table.column_named(options.time_column, "--time-column");
  std::vector<std::size_t> best;
  int best_rank = not_time - 1;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const int rank = time_rank(table, i);
    if (rank < best_rank) best.clear();
    if (rank <= best_rank) best.push_back(i);
    best_rank = std::min(best_rank, rank);
  }
  if (best.size() > 1) {
    refuse(table.name(), "time could be any of {}; choose one with --time-column, by name or by number from 1",
           quote_headings(table.columns(), best));
  }
  return best.empty() ? std::nullopt : std::optional(best[0]);
}

TimeColumn::TimeColumn(const Table& table, std::size_t column, const FileOptions& options) : column_(column) {
  const Column& described = table.columns()[column];
  if (!options.time_unit.empty()) {
    const auto factor = unit_factor(options.time_unit, Quantity::time_s);
    if (!factor) refuse("--time-unit", "{} is not one of s, ms, us, ns, min, h", quote(options.time_unit));
    unit_s_ = *factor;
  } else if (const auto factor =
                 unit_factor(described.unit.empty() ? described.key : described.unit, Quantity::time_s)) {
    unit_s_ = *factor;
  } else if (!described.unit.empty() && !table.first_numbers(column).empty()) {
    refuse(table.name(), "the unit {} of {} is not one of time; give --time-unit, or choose another --time-column",
           quote(described.unit), quote(described.heading));
  } else {
    assume_unit(table);
  }

  hours_first_ = unit_s_ == 3600 || name_key(described.unit) == "hhmm";
  const Cells& cells = table.first_cells(column);
  const auto clock = cells.empty() ? std::nullopt : parse_clock(cells.back());
  if (clock && clock->form == ClockTime::Form::two_fields && described.unit.empty() && options.time_unit.empty()) {
    notes_.push_back(
        fmt::format("{} was read as minutes and seconds; --time-unit h reads hours and minutes", quote(cells.back())));
  }
}

void TimeColumn::assume_unit(const Table& table) {
  const std::vector<double> times = table.first_numbers(column_);
  const auto from_jsbsim = [](const Column& column) { return column.heading.starts_with("/fdm/jsbsim/"); };
  if (times.empty() || std::ranges::any_of(table.columns(), from_jsbsim)) return;
  const std::string heading = quote(table.columns()[column_].heading);
  for (const char* unit : {"s", "ms", "us", "ns"}) {
    const double factor = unit_factor(unit, Quantity::time_s).value_or(1);
    if (times[0] * factor >= earliest_unix_time_s && times[0] * factor < 4 * earliest_unix_time_s) {
      unit_s_ = factor;
      notes_.push_back(fmt::format("{} was read as Unix time in {}; --time-unit says otherwise", heading, unit));
      return;
    }
  }
  const double span = times.back() - times[0];
  const bool whole = std::ranges::all_of(times, [](double time) { return time == std::floor(time); });
  const double mean_step = span / static_cast<double>(std::max<std::size_t>(times.size() - 1, 1));
  if (times[0] > 36526 && times[0] < 73050 && mean_step < 9e-4) {  // The years 2000 to 2099 in a spreadsheet.
    notes_.push_back(fmt::format(
        "warning: {} was read as seconds; if it holds a spreadsheet's dates, give --time-unit day", heading));
    return;
  }
  const bool doubtful = mean_step >= 500 || (whole && times.size() >= 50 && mean_step >= 1);
  notes_.push_back(fmt::format("{}{} has no unit and was read as seconds; --time-unit {}", doubtful ? "warning: " : "",
                               heading, doubtful ? "ms reads milliseconds" : "says otherwise"));
}

double TimeColumn::read_s(Table& table) {
  if (const auto value = table.number(column_)) {
    if (!origin_) origin_ = std::abs(*value) * unit_s_ >= earliest_unix_time_s ? *value : 0;
    // Dividing by 1000 gives exactly the number that a file in seconds would. Multiplying by 0.001 does not.
    const double time_s = unit_s_ < 1 ? (*value - *origin_) / std::round(1 / unit_s_) : (*value - *origin_) * unit_s_;
    if (!(std::abs(time_s) < 2 * earliest_unix_time_s)) table.refuse_cell(column_, "a time near those before it");
    return *origin_ == 0 ? time_s : std::round(time_s * 1e6) / 1e6;
  }
  const auto time = parse_clock(table.cell(column_));
  if (!time) table.refuse_cell(column_, "a time such as 12.5 or 0:00:12.5");
  return clock_s(*time);
}

double TimeColumn::clock_s(const ClockTime& time) {
  constexpr double day_s = 86400;
  const bool two_fields = time.form == ClockTime::Form::two_fields;
  if (!first_clock_) {
    first_clock_ = two_fields || origin_ ? ClockTime{} : time;
  } else if (time.form == ClockTime::Form::time_of_day &&
             (previous_clock_.whole_s - time.whole_s > day_s / 2 || previous_clock_.date_hash != time.date_hash)) {
    midnights_s_ += day_s;
  }
  previous_clock_ = time;
  const double time_s =
      (time.whole_s + midnights_s_ - first_clock_->whole_s) + (time.fraction_s - first_clock_->fraction_s);
  return std::round(time_s * (two_fields && hours_first_ ? 60 : 1) * 1e9) / 1e9;
}

void check_rate_option(double rate_hz) {
  if (rate_hz != 0 && !(rate_hz >= 1 / limits::rate_hz && rate_hz <= limits::rate_hz)) {
    refuse("--rate-hz", "{} is not a rate above 0 and up to {:.0f}", rate_hz, limits::rate_hz);
  }
}

}  // namespace bioconaid::formats
