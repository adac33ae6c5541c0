#include <cmath>

#include "emg/synthetic_pilot.hpp"
#include "server/cockpits/refusal.hpp"
#include "sortie/store/archive.hpp"
#include "tests/server/cockpits/test_registry.hpp"
#include "tests/support/allocations/allocation_counter.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::server {
namespace {

using models::State;
using models::Status;

class OnEitherClock : public ::testing::TestWithParam<ClockKind> {
 protected:
  models::Reply fly(const std::optional<models::Frame>& frame, double seconds) {
    return test.fly(*cockpit, frame, seconds);
  }
  void knock_out() { ASSERT_EQ(fly(hard_pull, 12).command.state, State::gloc); }
  [[nodiscard]] bool alarm(const std::string& kind) const {
    return std::ranges::count(alarms_of(cockpit->snapshot(test.now)), kind, &Alarm::kind) == 1;
  }

  testing::ScratchFolder folder;
  sortie::Archive archive{folder.path()};
  TestRegistry test{{}, &archive};
  std::shared_ptr<Cockpit> cockpit = test.registry.open({.clock = GetParam()});
};

INSTANTIATE_TEST_SUITE_P(Cockpit, OnEitherClock, ::testing::Values(ClockKind::wall, ClockKind::host),
                         [](const auto& each) { return each.param == ClockKind::wall ? "wall" : "host"; });

TEST_P(OnEitherClock, WaitsWithAClearPictureForTheFirstFrame) {
  const auto reply = fly({}, 1);
  EXPECT_EQ(reply.status, Status::waiting);
  EXPECT_FALSE(reply.valid());
  EXPECT_EQ(reply.command.picture, models::Picture{});
}

TEST_P(OnEitherClock, StaleInputFadesToClearWithinHalfASecond) {
  knock_out();
  EXPECT_TRUE(alarm("gloc"));
  const auto fading = fly({}, 0.3);
  EXPECT_GT(fading.command.picture.brightness_center, 0.1);
  EXPECT_LT(fading.command.picture.brightness_center, 0.9);
  const auto reply = fly({}, 0.2);
  EXPECT_EQ(reply.status, Status::stale_input);
  EXPECT_EQ(reply.command.picture, models::Picture{});
  EXPECT_FALSE(reply.command.controls_ignored);
  EXPECT_TRUE(alarm("stale_input"));
}

TEST_P(OnEitherClock, TheOffSwitchClearsThePictureEvenInAPauseAndLeavesThePilotAlone) {
  knock_out();
  cockpit->controls.set(Switch::paused, true, "", test.now);
  cockpit->controls.set(Switch::effect, false, "", test.now);
  const auto reply = fly(hard_pull, 0.5);
  EXPECT_EQ(reply.status, Status::off);
  EXPECT_EQ(reply.command.picture, models::Picture{});
  EXPECT_EQ(reply.command.state, State::clear);
  EXPECT_EQ(cockpit->snapshot(test.now).loop.pilot_state, State::gloc);
  cockpit->controls.set(Switch::effect, true, "", test.now);
  EXPECT_EQ(fly(hard_pull, 0.5).command.picture.brightness_center, 0.0);
}

TEST_P(OnEitherClock, APauseFreezesThePilot) {
  const auto before = fly(hard_pull, 5);
  ASSERT_NE(before.command.state, State::clear);
  const auto after = fly(models::Frame{.signals = {.gz = 9}, .paused = true}, 30);
  EXPECT_EQ(after.status, Status::paused);
  EXPECT_EQ(after.command, before.command);
}

TEST_P(OnEitherClock, AnOutsideViewIsClearWhileThePilotRunsOn) {
  const auto reply = fly(models::Frame{.signals = {.gz = 9}, .outside_view = true}, 12);
  EXPECT_EQ(reply.status, Status::outside_view);
  EXPECT_EQ(reply.command.picture, models::Picture{});
  EXPECT_EQ(fly(hard_pull, 0.01).command.picture.brightness_center, 0.0);
}

TEST_P(OnEitherClock, AResetIsNeutralAtOnce) {
  fly(models::Frame{.signals = {.gz = 4, .emg_v = 3}}, 20);
  ASSERT_GT(fly(hard_pull, 12).command.fatigue, 0.0);
  cockpit->controls.reset("");
  EXPECT_EQ(fly({}, 0).command, models::Command{});
  EXPECT_EQ(fly(level_flight, 1).command.state, State::clear);
}

TEST_P(OnEitherClock, TwoMinutesOfRestUndoAGloc) {
  knock_out();
  const auto reply = fly(level_flight, 120);
  EXPECT_EQ(reply.command.state, State::clear);
  EXPECT_EQ(reply.command.picture, models::Picture{});
}

TEST_P(OnEitherClock, ABadFrameChangesNothing) {
  const auto before = fly(hard_pull, 4);
  EXPECT_THROW(cockpit->flight.send({.time_s = 1e6, .signals = {.gz = 2, .emg_v = NAN}}, test.now),
               std::invalid_argument);
  EXPECT_EQ(fly({}, 0).command, before.command);
  EXPECT_EQ(cockpit->flight.counts().frames, 400);
}

TEST_P(OnEitherClock, ACatapultShockStaysClear) {
  fly(level_flight, 1);
  fly(models::Frame{.signals = {.gz = 30}}, 0.02);
  for (int i = 0; i < 100; ++i) ASSERT_EQ(fly(level_flight, 0.05).command.state, State::clear);
}

TEST_P(OnEitherClock, StreamedEmgProtectsUntilItIsSwitchedOffOrLost) {
  const auto feed = test.registry.emg_processor().open({});
  emg::SyntheticPilot pilot({});
  feed->set_calibration(pilot.calibration());
  cockpit->emg.attach({feed}, test.now);
  const auto strain = [&](int tenths) {
    std::vector<double> raw(100);
    for (int i = 0; i < tenths; ++i) {
      pilot.generate(1.0, raw);
      feed->push(raw, test.now);
      test.registry.emg_processor().drain();
      fly(hard_pull, 0.1);
    }
    return fly({}, 0);
  };
  EXPECT_GT(strain(15).command.pvs_mmhg, 30);
  std::uint64_t seen = 0;
  EXPECT_EQ(cockpit->emg.raw_since(seen).size(), 1000);

  cockpit->controls.set(Switch::emg_feedback, false, "", test.now);
  EXPECT_EQ(strain(1).command.emg_v, 0);
  cockpit->controls.set(Switch::emg_feedback, true, "", test.now);
  EXPECT_GT(strain(1).command.emg_v, 2);

  const auto lost = fly(hard_pull, 0.5);
  EXPECT_EQ(lost.command.emg_v, 0);
  EXPECT_TRUE(lost.emg_flagged);
  EXPECT_TRUE(alarm("emg"));
}

TEST_P(OnEitherClock, ASuitThatDoesNotFillRaisesAnAlarm) {
  fly(models::Frame{.signals = {.gz = 4, .suit_mmhg = 190}}, 3);
  EXPECT_FALSE(alarm("suit"));
  fly(models::Frame{.signals = {.gz = 4, .suit_mmhg = 10}}, 3);
  EXPECT_TRUE(alarm("suit"));
}

TEST_P(OnEitherClock, LongStrainingAtOneGWarnsPilotAndInstructor) {
  EXPECT_FALSE(fly(models::Frame{.signals = {.emg_v = 3}}, 19).unloaded_strain);
  EXPECT_TRUE(fly(models::Frame{.signals = {.emg_v = 3}}, 2).unloaded_strain);
  EXPECT_TRUE(alarm("unloaded_strain"));
}

TEST_P(OnEitherClock, FramesAndTicksAllocateNothingWhileRecording) {
  cockpit->emg.attach({test.registry.emg_processor().open({})}, test.now);
  for (int second = 0; second < 20; ++second) {
    archive.flush();
    const std::size_t before = testing::allocations_on_this_thread();
    for (int i = 0; i < 100; ++i) {
      test.now += std::chrono::milliseconds(10);
      cockpit->flight.send({.time_s = second + i / 100.0, .signals = {.gz = 9, .suit_mmhg = 300}}, test.now);
      test.registry.run_due(test.now);
    }
    ASSERT_EQ(testing::allocations_on_this_thread(), before);
  }
  EXPECT_EQ(cockpit->flight.counts().ticks, 2000);
}

TEST(Cockpit, AJumpOfTheHostsClockGivesARestedPilotAndNoFalseGloc) {
  TestRegistry test;
  const auto cockpit = test.registry.open({.clock = ClockKind::host});
  test.fly(*cockpit, hard_pull, 2);
  EXPECT_EQ(cockpit->flight.send({.time_s = 7200, .signals = {.gz = 9}}, test.now).reply.command.state, State::clear);
  EXPECT_EQ(cockpit->flight.send({.time_s = 0, .signals = {.gz = 9}}, test.now).reply.command.state, State::clear);
  EXPECT_EQ(cockpit->flight.counts().time_jumps, 2);
  EXPECT_EQ(cockpit->flight.counts().ticks, 202);
}

TEST(Cockpit, TheTimeBetweenAResetAndTheNextFrameIsNotFlown) {
  TestRegistry test;
  const auto cockpit = test.registry.open({.clock = ClockKind::host});
  cockpit->flight.send({.time_s = 0, .signals = {.gz = 9}}, test.now);
  cockpit->controls.reset("");
  EXPECT_EQ(cockpit->flight.send({.time_s = 9}, test.now).reply.command.reserve, 1.0);
}

TEST(Cockpit, AFloodOfFramesIsRefusedUntilTheNextSecond) {
  TestRegistry test({.cockpit = {.max_frames_per_s = 50}});
  const auto cockpit = test.registry.open({});
  for (int frame = 0; frame < 50; ++frame) cockpit->flight.send({}, test.now);
  EXPECT_THROW(cockpit->flight.send({}, test.now), Refusal);
  EXPECT_NO_THROW(cockpit->flight.send({}, test.now + std::chrono::seconds(1)));
}

}  // namespace
}  // namespace bioconaid::server
