#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

namespace bioconaid::monitors::heart {

/// The last few seconds of a signal, addressed by the number of samples since its start.
class History {
 public:
  History(double rate_hz, double span_s) : ring_(static_cast<std::size_t>(std::ceil(rate_hz * span_s)) + 2) {}

  void push(double sample) { ring_[static_cast<std::size_t>(end_++) % ring_.size()] = sample; }

  [[nodiscard]] std::int64_t begin() const { return std::max<std::int64_t>(end_ - std::ssize(ring_), 0); }
  [[nodiscard]] std::int64_t end() const { return end_; }

  /// Returns the nearest sample if `index` is outside the range that is kept.
  [[nodiscard]] double operator[](std::int64_t index) const {
    return ring_[static_cast<std::size_t>(std::max(std::min(index, end_ - 1), begin())) % ring_.size()];
  }

  /// The mean of the samples from `centre - half_width` to `centre + half_width`.
  [[nodiscard]] double mean_around(std::int64_t centre, std::int64_t half_width) const {
    double sum = 0.0;
    for (auto i = centre - half_width; i <= centre + half_width; ++i) sum += (*this)[i];
    return sum / static_cast<double>(2 * half_width + 1);
  }

 private:
  std::vector<double> ring_;
  std::int64_t end_ = 0;
};

/// Replaces lost samples with the last good one. For 20 s, it remembers each loss that was long enough to matter.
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
    return std::ranges::any_of(losses_, [&](const auto& loss) { return loss.first <= to_s && loss.second >= from_s; });
  }

 private:
  static constexpr double harmless_s = 0.02;

  double held_ = 0.0;
  double good_s_ = 0.0;
  bool started_ = false;
  std::deque<std::pair<double, double>> losses_;
};

/// The recent samples of a signal, with lost samples replaced by the last good one.
struct BridgedHistory {
  LossBridge bridge;
  History history;

  void push(double sample, double time_s) { history.push(bridge.step(sample, time_s)); }
};

}  // namespace bioconaid::monitors::heart
