#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "emg/offline.hpp"
#include "emg/synthetic_pilot.hpp"

namespace bioconaid::emg {

struct Phase {
  double effort;
  double duration_s;
};

/// A synthetic recording with its known calibration.
struct SyntheticRecording {
  SyntheticRecording(Format signal_format, std::initializer_list<Phase> phases, SyntheticSettings settings = {})
      : format(signal_format) {
    SyntheticPilot pilot(format, settings);
    calibration = pilot.calibration();
    for (const auto [effort, duration_s] : phases) {
      const std::size_t start = values.size();
      values.resize(start + format.samples_lasting(duration_s) * format.channels);
      pilot.generate(effort, std::span(values).subspan(start));
    }
  }

  /// Replaces each value of a channel, from `start_s` on, with change(value, time_s).
  template <typename Change>
  void spoil(std::size_t channel, double start_s, Change change) {
    for (auto i = static_cast<std::size_t>(start_s * format.rate_hz); i < values.size() / format.channels; ++i) {
      double& value = values[i * format.channels + channel];
      value = change(value, static_cast<double>(i) / format.rate_hz);
    }
  }

  [[nodiscard]] std::vector<Reading> readings() const { return analyze(values, format, calibration).readings; }

  Format format;
  Calibration calibration;
  std::vector<double> values;
};

inline double sine(double hz, double time_s) { return std::sin(2 * std::numbers::pi * hz * time_s); }

inline double mean_v(std::span<const Reading> readings) {
  double sum = 0;
  for (const Reading& reading : readings) sum += reading.emg_v;
  return sum / static_cast<double>(readings.size());
}

inline double peak_v(std::span<const Reading> readings) {
  return std::ranges::max(readings, {}, &Reading::emg_v).emg_v;
}

inline auto refuses_with(const std::string& words) {
  return ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr(words));
}

}  // namespace bioconaid::emg
