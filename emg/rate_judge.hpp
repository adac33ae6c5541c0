#pragma once

#include <algorithm>
#include <optional>

namespace bioconaid::emg {

/// Compares the rate at which samples arrive with the rate that was stated. The filters are tuned to the stated rate,
/// so at any other they pass hum for muscle, and a sensor that trickles would hold its last strain for seconds.
class RateJudge {
 public:
  explicit RateJudge(double stated_hz) : stated_hz_(stated_hz) {}

  void observe(std::size_t samples, double now_s) {
    const double elapsed_s = now_s - newest_s_.value_or(now_s);
    const bool first = !newest_s_;
    newest_s_ = now_s;
    if (first) {
      window_from_s_ = now_s;
      return;
    }

    // Late samples catch up, but missing ones do not. The caps let a sensor be believed again soon after a break.
    constexpr double slowest_share = 0.88;
    behind_s_ =
        std::min(behind_s_ + slowest_share * elapsed_s, 2 * most_behind_s) - static_cast<double>(samples) / stated_hz_;
    behind_s_ = std::clamp(behind_s_, 0.0, most_behind_s + 0.05);

    constexpr double window_s = 0.4;
    window_samples_ += static_cast<double>(samples);
    if (now_s - window_from_s_ < window_s) return;
    measured_hz_ = window_samples_ / (now_s - window_from_s_);
    // A recording that is sent as quickly as possible is far faster still, and its samples are right.
    const bool too_fast = measured_hz_ > 1.2 * stated_hz_ && measured_hz_ < 12 * stated_hz_;
    fast_windows_ = too_fast ? std::min(fast_windows_ + 1, 3) : 0;
    window_from_s_ = now_s;
    window_samples_ = 0;
  }

  [[nodiscard]] bool wrong() const { return behind_s_ > most_behind_s || fast_windows_ == 3; }
  /// 0 until it is known.
  [[nodiscard]] double measured_hz() const { return measured_hz_; }

 private:
  static constexpr double most_behind_s = 0.3;

  double stated_hz_;
  std::optional<double> newest_s_;
  double behind_s_ = 0.0;
  double window_from_s_ = 0.0;
  double window_samples_ = 0.0;
  double measured_hz_ = 0.0;
  int fast_windows_ = 0;
};

}  // namespace bioconaid::emg
