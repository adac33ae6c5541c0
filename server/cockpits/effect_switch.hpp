#pragma once

#include <algorithm>

#include "models/reply.hpp"
#include "server/cockpits/instant.hpp"

namespace bioconaid::server {

/// The instructor's OFF switch, which fades the effect out and in. The fade follows wall time or time flown, whichever
/// has run further, so it finishes in a pause and also in a replay that runs faster than real time.
class EffectSwitch {
 public:
  void set(bool on, Instant now, double flown_s) {
    if (on == on_) return;
    from_ = strength(now, flown_s);
    on_ = on;
    since_ = now;
    since_flown_s_ = flown_s;
  }

  [[nodiscard]] bool on() const { return on_; }

  [[nodiscard]] double strength(Instant now, double flown_s) const {
    const double change = std::max({0.0, seconds_between(since_, now), flown_s - since_flown_s_}) / models::fade_s;
    return std::clamp(on_ ? from_ + change : from_ - change, 0.0, 1.0);
  }

 private:
  bool on_ = true;
  double from_ = 1.0;
  Instant since_;
  double since_flown_s_ = 0.0;
};

}  // namespace bioconaid::server
