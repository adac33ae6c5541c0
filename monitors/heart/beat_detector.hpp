#pragma once

#include <deque>
#include <vector>

#include "lib/dsp/statistics.hpp"
#include "monitors/heart/qrs_finder.hpp"

namespace bioconaid::monitors::heart {

/// The median of the last nine values, which one odd value cannot move.
class RecentMedian {
 public:
  void add(double value) {
    if (values_.size() == 9) values_.erase(values_.begin());
    values_.push_back(value);
    median_ = dsp::median(values_);
  }
  [[nodiscard]] double value_or(double fallback) const { return values_.empty() ? fallback : median_; }

 private:
  std::vector<double> values_;
  double median_ = 0.0;
};

/// Finds R waves as the ECG arrives, in any unit, of either polarity, at 50 Hz or more.
///
/// A candidate is a beat if it passes a threshold between the recent beats and the recent noise, and is no T wave.
/// When a beat is overdue, the best candidate since the last one has a second chance at half the threshold.
/// A beat is known 0.3 s after it; one found by the second chance, or while the levels are learnt, up to 4.5 s after.
class BeatDetector {
 public:
  static constexpr double longest_delay_s = 5.0;

  /// Throws std::invalid_argument for a rate that is too low.
  explicit BeatDetector(double rate_hz) : finder_(rate_hz) {}

  /// Appends the time of each R wave that this sample confirms, in seconds from the first sample.
  void step(double sample, std::vector<double>& beats_s);
  /// Ends the signal.
  void finish(std::vector<double>& beats_s);

 private:
  /// What has been learnt of the signal. It is thrown away when the beats are lost.
  struct Levels {
    RecentMedian beat;
    RecentMedian noise;
    RecentMedian interval_s;
    RecentMedian contrast;
    double polarity = 0.0;  ///< Above zero where the complexes point up.
    double since_s = 0.0;   ///< When these levels were learnt, or last found a beat.
  };

  void offer(const QrsCandidate& candidate, std::vector<double>& beats_s);
  void learn(std::vector<double>& beats_s);
  void judge(const QrsCandidate& candidate, std::vector<double>& beats_s);
  void search_back(double now_s, std::vector<double>& beats_s);
  void accept(QrsCandidate candidate, std::vector<double>& beats_s);
  [[nodiscard]] double threshold() const;
  [[nodiscard]] bool may_be_t_wave(const QrsCandidate& candidate) const;

  QrsFinder finder_;
  bool learnt_ = false;
  Levels levels_;
  std::optional<QrsCandidate> last_beat_;
  std::deque<QrsCandidate> passed_over_;  ///< The candidates rejected since the last beat.
};

}  // namespace bioconaid::monitors::heart
