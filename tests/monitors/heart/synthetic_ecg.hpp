#pragma once

#include <algorithm>
#include <cmath>
#include <sstream>
#include <vector>

#include "monitors/monitor.hpp"

namespace bioconaid::testing {

/// From 0.5 s on, each after the interval that `interval_s` gives for the time of the beat before.
template <typename Interval>
std::vector<double> beat_times(double length_s, Interval interval_s) {
  std::vector<double> times{0.5};
  while (times.back() + interval_s(times.back()) < length_s - 0.1)
    times.push_back(times.back() + interval_s(times.back()));
  return times;
}

/// The sum, over the beats within a second, of `shape` at the time since each.
template <typename Shape>
double over_beats(const std::vector<double>& beats_s, double time_s, Shape shape) {
  double sum = 0.0;
  for (auto beat = std::lower_bound(beats_s.begin(), beats_s.end(), time_s - 1.0);
       beat != beats_s.end() && *beat < time_s + 0.3; ++beat) {
    sum += shape(time_s - *beat, *beat);
  }
  return sum;
}

/// In millivolts: P, R, S and T waves.
inline double ecg_at(const std::vector<double>& beats_s, double time_s) {
  return over_beats(beats_s, time_s, [](double since_s, double /*beat_s*/) {
    const auto bell = [&](double at_s, double width_s) {
      return std::exp(-0.5 * std::pow((since_s - at_s) / width_s, 2));
    };
    return 0.12 * bell(-0.14, 0.02) + bell(0.0, 0.011) - 0.25 * bell(0.035, 0.01) + 0.3 * bell(0.2, 0.04);
  });
}

inline double reading(const monitors::Summary& summary, const std::string& label) {
  for (const auto& one : summary.readings) {
    if (one.label == label) return one.value;
  }
  throw std::out_of_range(label);
}

/// Writes out everything in a summary, so that two can be compared exactly.
inline std::string spelt_out(const monitors::Summary& summary) {
  std::ostringstream text;
  text << std::hexfloat << summary.status << summary.warning;
  for (const auto& one : summary.readings) text << ' ' << one.value;
  for (const auto& event : summary.events) text << ' ' << event.time_s << event.text;
  for (const auto& trace : summary.traces) {
    for (const auto& point : trace.points) text << ' ' << point.x << ' ' << point.y;
  }
  return text.str();
}

}  // namespace bioconaid::testing
