#pragma once

#include <gtest/gtest.h>

#include "emg/synthetic_pilot.hpp"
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

  /// Lets time pass in which the host sends whatever `frame_at` gives for the seconds since the call.
  models::Reply run(Cockpit& cockpit, double seconds, double frame_hz,
                    const std::function<models::Frame(double)>& frame_at) {
    const Instant start = now;
    for (int frame = 1; frame <= std::lround(seconds * frame_hz); ++frame) {
      now = start + duration_of(frame / frame_hz);
      cockpit.flight.send(frame_at(frame / frame_hz), now);
      registry.run_due(now);
    }
    return cockpit.flight.state(now).answer.reply;
  }

  /// The text of the cockpit's alarms of one kind.
  [[nodiscard]] std::string alarm(const Cockpit& cockpit, const std::string& kind) const {
    std::string text;
    for (const Alarm& each : alarms_of(cockpit.snapshot(now))) text += each.kind == kind ? each.text : "";
    return text;
  }

  Instant now{std::chrono::hours(1)};
  CockpitRegistry registry;
};

/// A calibrated EMG sensor at 1 kHz, whose samples are processed at once.
struct TestSensor {
  TestSensor() { feed->set_calibration(pilot.calibration()); }

  void push(std::size_t samples, double effort, Instant now) {
    std::vector<double> raw(samples);
    pilot.generate(effort, raw);
    feed->push(raw, now);
    feed->process_queued();
  }

  emg::SyntheticPilot pilot{{}};
  std::shared_ptr<emg::Feed> feed = std::make_shared<emg::Feed>(emg::Format{}, std::chrono::milliseconds(250), [] {});
};

inline const models::Frame level_flight{};
inline const models::Frame hard_pull{.signals = {.gz = 9}};

}  // namespace bioconaid::server
