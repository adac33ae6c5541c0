#pragma once

#include <optional>

#include "lib/dsp/biquad.hpp"
#include "monitors/heart/history.hpp"

namespace bioconaid::monitors::heart {

/// Something in the ECG that may be a QRS complex.
struct QrsCandidate {
  double height = 0.0;    ///< The height of the envelope's peak.
  double contrast = 0.0;  ///< The height divided by the quiet level of the last 2 s.
  /// The highest and the lowest point nearby: when, and how far from the level around them.
  double up_s = 0.0;
  double up = 0.0;
  double down_s = 0.0;
  double down = 0.0;
  double time_s = 0.0;  ///< The time of the envelope's peak, corrected for the envelope's delay.
};

/// Finds each peak of the ECG's envelope in the QRS band that has no higher one within 0.2 s.
class QrsFinder {
 public:
  static constexpr double delay_s = 0.3;  ///< About how long after a complex it is reported.

  explicit QrsFinder(double rate_hz);

  std::optional<QrsCandidate> step(double sample);
  /// Ends the signal.
  std::optional<QrsCandidate> finish();
  [[nodiscard]] double now_s() const { return static_cast<double>(ecg_.end()) / rate_hz_; }

 private:
  [[nodiscard]] std::int64_t samples(double seconds) const { return std::llround(seconds * rate_hz_); }
  [[nodiscard]] QrsCandidate describe(std::int64_t peak) const;
  [[nodiscard]] double quiet_level() const;

  double rate_hz_;
  dsp::SosFilter band_;
  History ecg_;
  History squares_;
  History power_;
  double offset_ = 0.0;
  double sum_ = 0.0;
  std::optional<std::int64_t> peak_;
};

}  // namespace bioconaid::monitors::heart
