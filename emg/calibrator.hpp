#pragma once

#include <array>
#include <string>
#include <vector>

#include "emg/chain.hpp"

namespace bioconaid::emg {

/// Near the top of a rest, so that heartbeats are under it; above the middle of a strain, which starts late and sags.
inline constexpr double rest_quantile = 0.99;
inline constexpr double strain_quantile = 0.65;

enum class CalibrationStep { none, rest, strain };

struct CalibrationStatus {
  CalibrationStep step = CalibrationStep::none;  ///< Being measured now. A step ends by itself.
  double progress = 0.0;                         ///< Of that step, 0 to 1, by count of samples.
  bool has_rest = false;
  bool has_strain = false;
};

struct CalibrationResult {
  Calibration calibration;
  std::vector<std::string> notes;  ///< Why a channel was left out.
};

/// Measures a rest and a maximal strain, in either order. A step may be repeated, and replaces its earlier result.
class Calibrator {
 public:
  explicit Calibrator(Format format) : format_(format) {}

  /// Throws std::invalid_argument unless the step lasts 0.2 to 60 s. `lead_in_s` of that is not measured.
  void begin(CalibrationStep step, double duration_s, double lead_in_s = 0.0);
  /// To be called after each sample. Allocates nothing.
  void observe(const Chain& chain);

  [[nodiscard]] bool measuring() const { return step_ != CalibrationStep::none; }
  [[nodiscard]] CalibrationStatus status() const;
  /// Throws std::invalid_argument, with cause and cure, if a step is missing or no channel can be used.
  [[nodiscard]] CalibrationResult result() const;

 private:
  struct ChannelRecord {
    std::vector<double> envelopes;
    double hum_sum = 0.0;
    std::size_t flat = 0;
    std::size_t clipped = 0;
  };
  struct Record {
    std::array<ChannelRecord, max_channels> channels;
    bool complete = false;
  };

  /// Empty if the channel can be used.
  [[nodiscard]] std::string objection(std::size_t channel, const ChannelCalibration& levels) const;

  Format format_;
  CalibrationStep step_ = CalibrationStep::none;
  std::size_t seen_ = 0;
  std::size_t length_ = 0;
  std::size_t next_kept_ = 0;
  std::size_t stride_ = 1;
  Record rest_;
  Record strain_;
};

}  // namespace bioconaid::emg
