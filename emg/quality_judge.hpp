#pragma once

#include "emg/calibration.hpp"
#include "emg/quality.hpp"

namespace bioconaid::emg {

/// Measurements of one channel over a few milliseconds. Levels are in the unit of the samples, and shares are 0 to 1.
struct Evidence {
  double duration_s = 0.0;
  double envelope = 0.0;
  double hum = 0.0;
  double resolution = 0.0;  ///< The smallest step that the signal has taken.
  double missing_share = 0.0;
  double on_rail_share = 0.0;  ///< Samples that sit at the recent highest or lowest value.
  bool moved = false;
};

/// Decides whether one channel can be trusted, without knowing the amplifier's range or unit.
class QualityJudge {
 public:
  void observe(const Evidence& evidence, const ChannelCalibration& calibration);

  [[nodiscard]] Quality quality(const ChannelCalibration& calibration) const {
    return fault_ == Quality::good && !calibration.used() ? Quality::uncalibrated : fault_;
  }
  [[nodiscard]] double hum() const { return hum_; }

 private:
  [[nodiscard]] Quality lingering_fault(const Evidence& evidence, const ChannelCalibration& calibration) const;

  static constexpr double recovery_s = 0.25;

  Quality fault_ = Quality::settling;
  double recovery_left_s_ = recovery_s;
  double still_s_ = 0.0;
  double hum_ = 0.0;
  double missing_share_ = 0.0;
  double on_rail_share_ = 0.0;
};

}  // namespace bioconaid::emg
