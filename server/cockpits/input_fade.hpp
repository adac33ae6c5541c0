#pragma once

#include <algorithm>
#include <optional>

#include "models/reply.hpp"
#include "server/cockpits/instant.hpp"

namespace bioconaid::server {

/// Fades the picture out when believed frames stop, and in again once they keep coming.
class InputFade {
 public:
  /// Notes a believed frame. With `at_once` the picture comes back without a fade.
  void confirm(Instant now, double flown_s, bool at_once) {
    const bool after_silence = newest_ && stale(now);
    // A host that always sends this seldom draws only the answers, and would never see the fade end.
    constexpr int always = 3;
    seldom_frames_ = after_silence || !newest_ ? std::min(seldom_frames_ + 1, always) : 0;
    if (at_once || (after_silence && seldom_frames_ == always)) {
      from_ = 1.0;
    } else if (after_silence) {
      from_ = strength(now, flown_s);
      rising_since_.reset();                                            // One frame alone brings nothing back.
      rising_from_flown_s_ = flown_s + seconds_between(*newest_, now);  // Late frames first make up for the silence.
    } else if (!rising_since_) {
      rising_since_ = now;
    }
    newest_ = now;
  }

  [[nodiscard]] bool stale(Instant now) const { return !newest_ || seconds_between(*newest_, now) > models::silence_s; }

  /// Like the model itself, the fade follows the time flown when that runs faster than real time.
  [[nodiscard]] double strength(Instant now, double flown_s) const {
    if (!newest_) return 0.0;
    const double risen_s =
        rising_since_ ? std::max({0.0, seconds_between(*rising_since_, now), flown_s - rising_from_flown_s_}) : 0.0;
    return std::min(from_ + risen_s / models::fade_s, models::strength_after_silence(seconds_between(*newest_, now)));
  }

 private:
  std::optional<Instant> newest_;
  double from_ = 1.0;
  std::optional<Instant> rising_since_;
  double rising_from_flown_s_ = 0.0;
  int seldom_frames_ = 1;
};

}  // namespace bioconaid::server
