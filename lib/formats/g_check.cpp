#include "lib/formats/g_check.hpp"

#include <cmath>

#include "lib/formats/limits.hpp"

namespace bioconaid::formats {
namespace {

/// For each of LevelFlight's readings.
constexpr std::array level_advice{
    "", "if that is level flight, the sign is reversed: give --gz-unit=-g",
    "if that is level flight, the unit is m/s2: give --gz-unit m/s2",
    "if that is level flight, the unit is m/s2 and the sign is reversed: give --gz-unit=-m/s2",
    "level flight should read 1, so gravity may have been taken out, or this is another axis (--gz-column)"};

}  // namespace

bool GCheck::accept(const RawRow& row) {
  const double g = row.values[RawRow::gz];
  if (std::abs(g) <= limits::abs_g) {
    level_flight_.observe(g);
    excess_rows_ = 0;
    return true;
  }
  constexpr double longest_glitch_s = 0.05;
  if (excess_rows_++ == 0) excess_start_ = row;
  if (row.time_s - excess_start_.time_s > longest_glitch_s) refuse_excess();
  refused_.add(row.line);
  return false;
}

void GCheck::finish() const {
  if (level_flight_.count() > 0) return;
  if (refused_.count > 0) refuse_excess();
  refuse(file_name_, "{} has no values; choose another column with --gz-column", quote(column_name_));
}

void GCheck::refuse_excess() const {
  const double g = excess_start_.values[RawRow::gz];
  const bool feet = level_flight_.count() == 0 || std::abs(level_flight_.first()) > 20;
  refuse(fmt::format("{}:{}", file_name_, excess_start_.line),
         "{} is {:g} and stays beyond the limit of {} G; if its unit is {}, give --gz-unit={}{}", column_name_, g,
         limits::abs_g, feet ? "ft/s2" : "m/s2", g < 0 ? "-" : "", feet ? "ft/s2" : "m/s2");
}

void GCheck::add_notes(Notes& notes) const {
  refused_.report(notes, fmt::format("warning: a sample beyond {} G was refused", limits::abs_g));
  const LevelFlight::Reading reading = level_flight_.reading();
  if (g_known_ || reading == LevelFlight::right) return;
  notes.push_back(fmt::format("warning: {} {} {:g}; {}", quote(column_name_),
                              level_flight_.is_common(reading) ? "dwells near" : "starts near",
                              LevelFlight::values.at(reading), level_advice.at(reading)));
}

}  // namespace bioconaid::formats
