#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <vector>

#include "emg/calibration.hpp"
#include "emg/format.hpp"
#include "lib/dsp/biquad.hpp"

namespace bioconaid::emg {

struct SyntheticSettings {
  std::uint64_t seed = 1;
  double rest_rms_mv = 0.005;
  double strain_rms_mv = 0.3;
  double ecg_mv = 1.0;  ///< Height of the R wave; 0 for no heartbeat.
  double heart_rate_bpm = 75.0;
  double hum_mv = 0.05;  ///< Amplitude; 0 for no hum. A tenth as much is added at the third harmonic.
  double hum_hz = 50.0;
};

/// Generates raw EMG of the trunk in millivolts. It is band-limited Gaussian noise, as in Rogers et al. 1981, with a
/// heartbeat and hum. A seed gives the same samples however they are divided into chunks. It reads no clock.
class SyntheticPilot {
 public:
  /// Throws std::invalid_argument for a bad format or setting.
  explicit SyntheticPilot(Format format, SyntheticSettings settings = {});

  /// Fills `values` with the next interleaved samples. `effort` is clamped between 0 (rest) and 1 (a maximal strain).
  void generate(double effort, std::span<double> values);

  /// Returns a calibration computed from the settings. With it, `emg_v` is about 3 times the effort.
  [[nodiscard]] const Calibration& calibration() const { return calibration_; }

 private:
  double gaussian();
  [[nodiscard]] double interference_mv(double time_s) const;

  Format format_;
  SyntheticSettings settings_;
  std::mt19937_64 random_;
  std::vector<dsp::SosFilter> muscles_;
  double unit_rms_scale_ = 1.0;
  std::uint64_t sample_ = 0;
  Calibration calibration_;
};

}  // namespace bioconaid::emg
