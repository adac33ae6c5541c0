#pragma once

#include <span>
#include <string_view>

#include "monitors/result.hpp"

namespace bioconaid::monitors::heart {

/// The kind of an interval. One that is not normal is "bridged": it is left out, and interpolation takes its place.
enum class Rhythm {
  normal,
  first,          ///< There is no beat before it.
  ectopic,        ///< Early, or labelled so in the file.
  after_ectopic,  ///< The pause that follows.
  late,           ///< A beat was dropped or missed.
  lost,           ///< Samples are missing.
};

std::string_view name(Rhythm rhythm);

/// An R wave, and what was measured over the cycle that it ends.
struct Beat {
  double time_s = 0.0;
  double interval_s = missing;
  double systolic = missing;
  double mean_pressure = missing;
  double diastolic = missing;
  double respiration = missing;
  Rhythm rhythm = Rhythm::normal;
};

inline constexpr double usual_ectopic_percent = 20.0;

/// Marks each interval that differs by more than `percent` from both a neighbour and the local rhythm. In a very steady
/// rhythm, half of that is enough. If `percent` is 0, it marks only the beats that follow one already marked ectopic.
void screen_intervals(std::span<Beat> beats, double percent);

}  // namespace bioconaid::monitors::heart
