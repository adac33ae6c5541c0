#pragma once

#include "models/host_clock.hpp"
#include "models/pilot.hpp"

namespace bioconaid::models {

/// Runs a pilot on the host's clock, and answers each frame with a command. A cockpit without a server needs only this.
class Engine {
 public:
  explicit Engine(const Setup& setup) : pilot_(setup), clock_(setup.tick_hz) {}

  /// Runs the ticks that are due up to this frame. A bad field throws std::invalid_argument and changes nothing.
  Command advance(const Frame& frame, const Switches& switches = {}) {
    check(frame);
    if (clock_.accept(frame) == HostClock::Timing::jumped) pilot_.reset();
    while (const auto tick = clock_.next_tick()) pilot_.step(tick->signals, switches);
    Command command = pilot_.command();
    if (frame.outside_view) command.picture = {};
    return command;
  }

  /// Makes the pilot rested again. The next frame restarts the clock.
  void reset() {
    pilot_.reset();
    clock_ = HostClock(pilot_.setup().tick_hz);
  }

 private:
  Pilot pilot_;
  HostClock clock_;
};

}  // namespace bioconaid::models
