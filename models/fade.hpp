#pragma once

#include <algorithm>
#include <optional>

#include "models/reply.hpp"

namespace bioconaid::models {

/// Fades a host's picture out while something is wrong, and in again afterwards. It is asked once a frame.
class Fade {
 public:
  /// Returns the reply as it should be drawn at `now_s`. `troubled_s` is how long something has been wrong, or 0. Once
  /// the picture fades out, the reply's status is `troubled`.
  Reply apply(Reply reply, double now_s, double troubled_s, Status troubled) {
    // However slow the frames are, the picture takes several of them to come back.
    constexpr double longest_step_s = fade_s / 4;
    const double step_s = std::min(now_s - shown_s_.value_or(now_s), longest_step_s);
    const double limit = strength_after_silence(troubled_s);
    const bool nothing_to_fade = reply.command.picture == Picture{};
    strength_ = std::min(limit, nothing_to_fade ? 1.0 : strength_ + step_s / fade_s);
    shown_s_ = now_s;
    if (limit < 1.0) reply.status = troubled;
    reply.command = faded(reply.command, strength_);
    reply.effect *= strength_;
    return reply;
  }

  /// The picture has cleared by other means.
  void clear() { strength_ = 0.0; }

 private:
  double strength_ = 1.0;
  std::optional<double> shown_s_;
};

}  // namespace bioconaid::models
