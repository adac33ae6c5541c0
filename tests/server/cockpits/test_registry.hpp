#pragma once

#include <gtest/gtest.h>

#include "server/cockpits/registry.hpp"

namespace bioconaid::server {

/// A registry whose time moves only when the test moves it.
struct TestRegistry {
  explicit TestRegistry(const RegistryRules& rules = {}, sortie::Archive* archive = nullptr)
      : registry(rules, recording_to(archive), [this] { return now; }) {}

  /// Lets time pass in steps of 10 ms, with a frame in each unless `frame` is empty, and returns the last reply.
  models::Reply fly(Cockpit& cockpit, std::optional<models::Frame> frame, double seconds) {
    for (long step = 0; step < std::lround(seconds * 100); ++step) {
      now += std::chrono::milliseconds(10);
      if (frame) {
        frame->time_s = seconds_between(Instant(), now);
        cockpit.flight.send(*frame, now);
        cockpit.activity.touch(now);
      }
      registry.run_due(now);
    }
    return cockpit.snapshot(now).loop.answer.reply;
  }

  Instant now{std::chrono::hours(1)};
  CockpitRegistry registry;
};

inline const models::Frame level_flight{};
inline const models::Frame hard_pull{.signals = {.gz = 9}};

}  // namespace bioconaid::server
