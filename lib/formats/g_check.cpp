#include "lib/formats/g_check.hpp"

#include <cmath>

#include "lib/formats/limits.hpp"

namespace bioconaid::formats {
namespace {

struct LevelReading {
  double value;
  double tolerance;
  std::string_view advice;

  [[nodiscard]] bool near(double g) const { return std::abs(g - value) <= tolerance; }
};

/// What level flight reads when all is well, and then after each usual mistake.
constexpr std::array<LevelReading, 5> level_readings{{
    {1, 0.5, ""},
    {-1, 0.35, "if that is level flight, the sign is reversed: give --gz-unit=-g"},
    {9.8, 0.6, "if that is level flight, the unit is m/s2: give --gz-unit m/s2"},
    {-9.8, 0.6, "if that is level flight, the unit is m/s2 and the sign is reversed: give --gz-unit=-m/s2"},
    {0, 0.15, "level flight should read 1, so gravity may have been taken out, or this is another axis (--gz-column)"},
}};

}  // namespace

bool GCheck::accept(const RawRow& row) {
  const double g = row.values[RawRow::gz];
  if (std::abs(g) <= limits::abs_g) {
    if (accepted_++ == 0) first_g_ = g;
    for (std::size_t i = 0; i < level_readings.size(); ++i) near_level_[i] += level_readings[i].near(g) ? 1 : 0;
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
  if (accepted_ > 0) return;
  if (refused_.count > 0) refuse_excess();
  refuse(file_name_, "{} has no values; choose another column with --gz-column", quote(column_name_));
}

void GCheck::refuse_excess() const {
  const double g = excess_start_.values[RawRow::gz];
  const bool feet = accepted_ == 0 || std::abs(first_g_) > 20;
  refuse(fmt::format("{}:{}", file_name_, excess_start_.line),
         "{} is {:g} and stays beyond the limit of {} G; if its unit is {}, give --gz-unit={}{}", column_name_, g,
         limits::abs_g, feet ? "ft/s2" : "m/s2", g < 0 ? "-" : "", feet ? "ft/s2" : "m/s2");
}

void GCheck::add_notes(Notes& notes) const {
  refused_.report(notes, fmt::format("warning: a sample beyond {} G was refused", limits::abs_g));
  if (g_known_ || level_readings[0].near(first_g_)) return;
  for (std::size_t i = 1; i < level_readings.size(); ++i) {
    const LevelReading& reading = level_readings[i];
    const bool common = 3 * near_level_[i] >= accepted_;
    if ((common || reading.near(first_g_)) && near_level_[i] > near_level_[0]) {
      notes.push_back(fmt::format("warning: {} {} {:g}; {}", quote(column_name_),
                                  common ? "dwells near" : "starts near", reading.value, reading.advice));
      return;
    }
  }
}

}  // namespace bioconaid::formats
