#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "server/cockpits/instant.hpp"

namespace bioconaid::server {

/// Works out when in real time each frame of a host's clock was made. That is when it arrives, unless frames were held
/// up on their way and now arrive together. No frame is dated before the wait that it ends, so errors do not add up.
class FrameTimes {
 public:
  /// For a frame that moved the host's clock on by `step_s`.
  void observe(double step_s, Instant now) {
    // A backlog arrives at more than twice the pace at which it was made. Frames that come more slowly are new.
    if (backlog_ && seconds_between(backlog_->arrival, now) > 0.02 + seconds_between(backlog_->from, made_) / 2) {
      backlog_.reset();
      made_ = arrival_;
    }
    constexpr double jitter_s = 0.1;
    constexpr double longest_hold_up_s = 15.0;
    const double interval_s = seconds_between(arrival_, now);
    const double expected_s = step_s * std::clamp(real_s_ / host_s_, 1.0 / 32, 32.0);
    if (!backlog_ && interval_s > expected_s + jitter_s && interval_s <= longest_hold_up_s)
      backlog_ = {.from = made_ + duration_of(expected_s), .arrival = now};

    previous_made_ = made_;
    made_ = backlog_ ? std::min(now, made_ + duration_of(expected_s)) : now;
    arrival_ = now;
    step_s_ = step_s;
    if (made_ == now) backlog_.reset();
    if (made_ != now || interval_s > 1.0) return;
    constexpr double memory_s = 0.5;
    const double kept = std::exp(-interval_s / memory_s);
    real_s_ = kept * real_s_ + interval_s;
    host_s_ = kept * host_s_ + step_s;
  }

  /// For a frame that did not. A bridge sends paused frames for up to 2 s while its simulator's frames are held up, and
  /// some clocks advance only once a second, so a short standstill says nothing.
  void observe_standstill(Instant now) {
    if (seconds_between(arrival_, now) > 2.5) skip_to(now);
  }

  /// For the first frame of a flight.
  void restart(Instant now) {
    *this = {};
    skip_to(now);
  }

  /// When the host's clock was this far short of the newest frame.
  [[nodiscard]] Instant made(double before_s = 0.0) const {
    if (step_s_ <= 0.0) return made_;
    return made_ - duration_of(std::clamp(before_s / step_s_, 0.0, 1.0) * seconds_between(previous_made_, made_));
  }

 private:
  struct Backlog {
    Instant from;     ///< When its first frame was made.
    Instant arrival;  ///< When that frame arrived.
  };

  void skip_to(Instant now) {
    previous_made_ = made_ = arrival_ = now;
    step_s_ = 0.0;
    backlog_.reset();
  }

  Instant arrival_;
  Instant previous_made_;
  Instant made_;
  double step_s_ = 0.0;
  std::optional<Backlog> backlog_;
  /// The real time and the host's time that have passed lately. Their ratio is the pace of the host's clock.
  double real_s_ = 0.05;
  double host_s_ = 0.05;
};

}  // namespace bioconaid::server
