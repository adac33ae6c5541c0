#pragma once

#include <cmath>
#include <deque>
#include <utility>

namespace bioconaid::monitors::heart {

/// Holds a signal's last value over lost samples, and remembers for 20 s where a loss was long enough to matter.
class LossBridge {
 public:
  double step(double sample, double time_s) {
    if (std::abs(sample) < 1e15) {
      held_ = sample;
      good_s_ = time_s;
      started_ = true;
    } else if (!started_ || time_s - good_s_ > harmless_s) {
      if (losses_.empty() || losses_.back().first != good_s_) losses_.emplace_back(good_s_, time_s);
      losses_.back().second = time_s;
      if (losses_.front().second < time_s - 20.0) losses_.pop_front();
    }
    return held_;
  }

  [[nodiscard]] bool lost_between(double from_s, double to_s) const {
    for (const auto& [start_s, end_s] : losses_) {
      if (start_s <= to_s && end_s >= from_s) return true;
    }
    return false;
  }

 private:
  static constexpr double harmless_s = 0.02;

  double held_ = 0.0;
  double good_s_ = 0.0;
  bool started_ = false;
  std::deque<std::pair<double, double>> losses_;
};

}  // namespace bioconaid::monitors::heart
