#include "models/host_clock.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <vector>

namespace bioconaid::models {
namespace {

using Timing = HostClock::Timing;

std::vector<HostClock::Tick> ticks_for(HostClock& clock, const Frame& frame, Timing expected = Timing::advanced) {
  EXPECT_EQ(clock.accept(frame), expected) << "at " << frame.time_s;
  std::vector<HostClock::Tick> ticks;
  while (const auto tick = clock.next_tick()) ticks.push_back(*tick);
  return ticks;
}

TEST(HostClock, InterpolatesBetweenFrames) {
  HostClock clock(10);
  EXPECT_EQ(ticks_for(clock, {.time_s = 5, .signals = {.gz = 1, .emg_v = 0}}).size(), 1);
  const auto ticks = ticks_for(clock, {.time_s = 5.25, .signals = {.gz = 6, .suit_mmhg = 50, .emg_v = 2.5}});
  ASSERT_EQ(ticks.size(), 2);
  EXPECT_NEAR(ticks[1].time_s, 5.2, 1e-12);
  EXPECT_NEAR(ticks[1].signals.gz, 5, 1e-12);
  EXPECT_NEAR(ticks[1].signals.emg_v.value_or(0), 2, 1e-12);
  EXPECT_EQ(ticks[1].signals.suit_mmhg, 50);
}

TEST(HostClock, SummedTimeStepsGiveOneTickEach) {
  HostClock clock(100);
  double time_s = 0;
  for (int frame = 0; frame < 20'000; ++frame, time_s += 0.01) ASSERT_EQ(ticks_for(clock, {time_s}).size(), 1) << frame;
}

TEST(HostClock, RepeatedAndLateFramesDoNotAdvance) {
  HostClock clock(100);
  ticks_for(clock, {10});
  EXPECT_TRUE(ticks_for(clock, {10, {.gz = 9}}, Timing::held).empty());
  EXPECT_TRUE(ticks_for(clock, {9.98, {.gz = 9}}, Timing::held).empty());
  EXPECT_EQ(ticks_for(clock, {10.02}).front().signals.gz, 1.0);
}

TEST(HostClock, AJumpCostsOneTick) {
  HostClock clock(1000);
  ticks_for(clock, {100});
  EXPECT_EQ(ticks_for(clock, {3700}, Timing::jumped).size(), 1);
  EXPECT_EQ(ticks_for(clock, {0}, Timing::jumped).size(), 1);
  EXPECT_EQ(ticks_for(clock, {10}).size(), 10'000);
}

TEST(HostClock, TimeThatPassesInAPauseDoesNotCount) {
  HostClock clock(100);
  ticks_for(clock, {0});
  EXPECT_TRUE(ticks_for(clock, {.time_s = 0.5, .paused = true}, Timing::held).empty());
  EXPECT_TRUE(ticks_for(clock, {.time_s = 300, .paused = true}, Timing::held).empty());
  EXPECT_TRUE(ticks_for(clock, {600}, Timing::held).empty());
  EXPECT_EQ(ticks_for(clock, {600.1}).size(), 10);
}

TEST(Frame, ABadValueIsRefusedByName) {
  const auto refusal = [](const char* text) {
    return ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr(text));
  };
  EXPECT_THAT([] { check({.signals = {.gz = -40}}); }, refusal("gz is -40"));
  EXPECT_THAT([] { check({.signals = {.gz = 32.2}}); }, refusal("ft/s^2"));
  EXPECT_THAT([] { check({.time_s = INFINITY}); }, refusal("time_s is inf"));
  EXPECT_THAT([] { check({.signals = {.suit_mmhg = NAN}}); }, refusal("suit_mmhg is nan"));
  EXPECT_NO_THROW(check({.signals = {.gz = 30}}));
}

TEST(Frame, LevelFlightWithTheWrongSignOrUnitIsNoticed) {
  const auto warning = [](double gz) {
    LevelFlightCheck level;
    for (int frame = 0; frame < 30; ++frame) level.observe(gz);
    return std::string(level.warning());
  };
  EXPECT_THAT(warning(-1), ::testing::HasSubstr("sign"));
  EXPECT_THAT(warning(9.8), ::testing::HasSubstr("unit"));
  EXPECT_EQ(warning(1), "");
  EXPECT_EQ(warning(5), "");
}

}  // namespace
}  // namespace bioconaid::models
