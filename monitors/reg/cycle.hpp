#pragma once

#include <deque>
#include <vector>

#include "monitors/heart/beat_tracker.hpp"

namespace bioconaid::monitors::reg {

inline constexpr double wave_step_s = 0.004;

/// The impedance over one heartbeat.
struct Cycle {
  double time_s = 0.0;  ///< The time of the R wave.
  double period_s = 0.0;
  double level = 0.0;  ///< The baseline's mean.
  /// The pulse, without the baseline, from the R wave on. It runs 0.4 s into the next cycle, since at the heart rates
  /// of high G a pulse peaks only after the next R wave.
  std::vector<float> wave;
};

/// Cuts the impedance at each R wave of the ECG. A cycle is left out if samples of it were lost.
class CycleCutter {
 public:
  explicit CycleCutter(double rate_hz);

  /// `baseline` equals `impedance` unless the instrument measures it separately. Appends the cycles now complete.
  void step(double ecg, double impedance, double baseline, std::deque<Cycle>& cycles);

 private:
  void cut(const heart::Beat& end, std::deque<Cycle>& cycles) const;
  [[nodiscard]] double smoothed_at(const heart::BridgedHistory& trace, double time_s) const;

  double rate_hz_;
  heart::BeatTracker tracker_;
  std::deque<heart::Beat> waiting_;
  heart::BridgedHistory impedance_;
  heart::BridgedHistory baseline_;
};

}  // namespace bioconaid::monitors::reg
