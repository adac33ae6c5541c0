#pragma once

#include <string>
#include <vector>

#include "emg/calibrator.hpp"

// These functions process a whole recording, given as interleaved values. A bad format, calibration or range throws
// std::invalid_argument.
namespace bioconaid::emg {

struct Analysis {
  std::vector<Reading> readings;           ///< One for each sample, identical to those of the live chain.
  std::optional<Calibration> calibration;  ///< Empty if none was given and the recording holds no strain.
  std::vector<std::string> notes;          ///< What was assumed or left out, for the user to see.
};

/// Without a calibration it takes the recording's strongest sustained effort as a maximal strain, and says so.
/// Rest, noise, hum or heartbeats alone give no calibration, and so 0 V throughout.
[[nodiscard]] Analysis analyze(std::span<const double> values, Format format,
                               const std::optional<Calibration>& calibration = std::nullopt);

/// Times are counted from the first sample.
struct TimeRange {
  double start_s = 0.0;
  double end_s = 0.0;
};

/// Calibrates as a live feed does, given the times at which the recording holds a rest and a maximal strain.
[[nodiscard]] CalibrationResult calibrate(std::span<const double> values, Format format, TimeRange rest,
                                          TimeRange strain);

/// Returns the periods of straining. A dip shorter than 0.1 s does not end one.
[[nodiscard]] std::vector<TimeRange> find_bursts(std::span<const Reading> readings, double rate_hz);

/// Returns a few lines of text on the bursts, and on how long the signal's quality was not good.
[[nodiscard]] std::vector<std::string> summarize(std::span<const Reading> readings, double rate_hz);

}  // namespace bioconaid::emg
