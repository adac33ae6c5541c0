#pragma once

#include <algorithm>
#include <optional>

#include "server/cockpits/instant.hpp"

namespace bioconaid::server {

/// Works out when in real time each frame of a host's clock was made. That is when it arrives, unless frames were held
/// up on their way and now arrive together.
class FrameTimes {
 public:
  /// `step_s` is how far this frame moved the host's clock on.
  void observe(double step_s, Instant now) {
    constexpr double longest_hold_up_s = 15.0;
    if (!arrival_ || seconds_between(made_, now) > longest_hold_up_s) restart(now);
    const double interval_s = seconds_between(*arrival_, now);
    const double expected_s = step_s * std::clamp(mean_interval_s_ / mean_step_s_, 1.0 / 32, 32.0);
    const bool late = interval_s > expected_s + 0.1;
    // A frame that is late may be the first of many. If the next two come at the usual pace, the host itself had
    // stalled.
    const bool held_up = (late && !was_late_) || interval_s < expected_s / 2;
    if (step_s > 0.0) usual_frames_ = held_up ? 0 : std::min(usual_frames_ + 1, 2);
    if (late && !was_late_) usual_frames_ = 0;
    was_late_ = late;

    previous_made_ = made_;
    made_ = usual_frames_ == 2 ? now : std::min(now, made_ + duration_of(expected_s));
    arrival_ = now;
    step_s_ = step_s;
    if (made_ != now || interval_s > 1.0) return;
    constexpr double weight = 0.05;
    mean_interval_s_ += weight * (interval_s - mean_interval_s_);
    mean_step_s_ = std::max(1e-6, mean_step_s_ + weight * (step_s - mean_step_s_));
  }

  /// A bridge sends paused frames for up to 2 s while its simulator's frames are held up, so a short pause says
  /// nothing.
  void observe_pause(Instant now) {
    if (seconds_between(made_, now) > 2.5) restart(now);
  }

  /// For the first frame of a flight.
  void restart(Instant now) {
    previous_made_ = made_ = now;
    arrival_ = now;
    usual_frames_ = 2;
    step_s_ = 0.0;
  }

  /// When the host's clock was this far short of the newest frame.
  [[nodiscard]] Instant made(double before_s = 0.0) const {
    if (step_s_ <= 0.0) return made_;
    return made_ - duration_of(std::clamp(before_s / step_s_, 0.0, 1.0) * seconds_between(previous_made_, made_));
  }

 private:
  std::optional<Instant> arrival_;
  Instant previous_made_;
  Instant made_;
  double step_s_ = 0.0;
  double mean_interval_s_ = 0.02;
  double mean_step_s_ = 0.02;
  bool was_late_ = false;
  int usual_frames_ = 2;
};

}  // namespace bioconaid::server
