#pragma once

#include <deque>

#include "monitors/heart/beat.hpp"
#include "monitors/heart/beat_detector.hpp"
#include "monitors/heart/history.hpp"

namespace bioconaid::monitors::heart {

/// Turns samples into beats with their pressures (Knapp and Evans 1997, section 4.2.2).
class BeatTracker {
 public:
  explicit BeatTracker(double rate_hz);

  /// Pass NaN for a lost sample or an absent signal. Appends the beats that this sample confirms.
  void step(double ecg, double pressure, double respiration, std::deque<Beat>& beats);
  void finish(std::deque<Beat>& beats);

 private:
  struct CycleValues {
    double highest = missing;
    double mean = missing;
    double lowest = missing;
  };

  void emit(std::deque<Beat>& beats);
  [[nodiscard]] CycleValues over_cycle(const BridgedHistory& signal, double to_s) const;

  double rate_hz_;
  BeatDetector detector_;
  LossBridge ecg_;
  BridgedHistory pressure_;
  BridgedHistory respiration_;
  std::vector<double> found_s_;
  double last_s_ = missing;
};

}  // namespace bioconaid::monitors::heart
