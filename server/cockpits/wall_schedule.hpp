#pragma once

#include <cmath>
#include <cstdint>

#include "server/cockpits/instant.hpp"

namespace bioconaid::server {

/// When wall-clock ticks fall due. Deadlines are whole periods from the clock's epoch, so they never drift, and all
/// cockpits of one rate share a wake-up.
class WallSchedule {
 public:
  /// Further behind than this, ticks are skipped: a burst of them would age the pilot on one stale frame.
  static constexpr double longest_catch_up_s = 0.1;

  struct Due {
    std::int64_t ticks = 0;
    std::int64_t slips = 0;
    double lateness_s = 0.0;  ///< How late the oldest tick that is due has become.
  };

  WallSchedule(double tick_hz, Instant now) : tick_hz_(tick_hz), next_(last_due(now) + 1) {}

  [[nodiscard]] Instant next_deadline() const { return deadline(next_); }

  Due take_due(Instant now) {
    if (now < next_deadline()) return {};
    const double lateness_s = seconds_between(next_deadline(), now);
    const std::int64_t due = last_due(now) + 1 - next_;
    const std::int64_t ticks = std::min(due, 1 + static_cast<std::int64_t>(longest_catch_up_s * tick_hz_));
    next_ += due;
    return {ticks, due - ticks, lateness_s};
  }

 private:
  [[nodiscard]] Instant deadline(std::int64_t tick) const {
    return Instant(duration_of(static_cast<double>(tick) / tick_hz_));
  }

  [[nodiscard]] std::int64_t last_due(Instant now) const {
    const std::int64_t nearest = std::llround(seconds_between(Instant(), now) * tick_hz_);
    return deadline(nearest) <= now ? nearest : nearest - 1;
  }

  double tick_hz_;
  std::int64_t next_;
};

}  // namespace bioconaid::server
