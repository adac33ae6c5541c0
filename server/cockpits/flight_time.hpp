#pragma once

#include <algorithm>
#include <atomic>
#include <optional>

namespace bioconaid::server {

/// A cockpit's time flown, for threads that must not take its lock.
class FlightTime {
 public:
  void set(double flown_s) { flown_s_.store(flown_s, std::memory_order_relaxed); }
  [[nodiscard]] double flown_s() const { return flown_s_.load(std::memory_order_relaxed); }

 private:
  std::atomic<double> flown_s_{0.0};
};

/// Places a stream of samples on the sortie's timeline. It belongs to the thread that handles those samples.
class SamplePlacer {
 public:
  explicit SamplePlacer(const FlightTime& time) : time_(time) {}

  /// The time flown at the start of a block that has just arrived; empty while the flight stands still.
  std::optional<double> place(double duration_s) {
    constexpr double longest_tick_s = 0.6;
    const double flown_s = time_.flown_s();
    standing_s_ = flown_s == last_flown_s_ ? standing_s_ + duration_s : 0.0;
    last_flown_s_ = flown_s;
    if (flown_s == 0.0 || standing_s_ > longest_tick_s) return std::nullopt;
    return std::max(0.0, flown_s + standing_s_ - duration_s);
  }

 private:
  const FlightTime& time_;
  double last_flown_s_ = 0.0;
  double standing_s_ = 0.0;
};

}  // namespace bioconaid::server
