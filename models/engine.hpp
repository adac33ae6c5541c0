#pragma once

#include "models/host_clock.hpp"
#include "models/pilot.hpp"

namespace bioconaid::models {

/// A pilot on the host clock: a frame in, a command out. This is all that a cockpit needs in process.
class Engine {
 public:
  explicit Engine(const Setup& setup) : pilot_(setup), clock_(setup.tick_hz) {}

  /// Runs the ticks that are due up to this frame. Throws std::invalid_argument for a bad field, and changes nothing.
  Command advance(const Frame& frame, const Switches& switches = {}) {
    check(frame);
    if (clock_.accept(frame) == HostClock::Timing::jumped) pilot_.reset();
    while (const auto tick = clock_.next_tick()) pilot_.step(tick->signals, switches);
    Command command = pilot_.command();
    if (frame.outside_view) command.picture = {};
    return command;
  }

  /// A rested pilot; the next frame starts the clock again.
  void reset() {
    pilot_.reset();
    clock_ = HostClock(pilot_.setup().tick_hz);
  }

 private:
  Pilot pilot_;
  HostClock clock_;
};

}  // namespace bioconaid::models
