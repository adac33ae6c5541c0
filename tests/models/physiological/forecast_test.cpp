#include <gtest/gtest.h>

#include <algorithm>

#include "tests/models/physiological/flight.hpp"

namespace bioconaid::testing {
namespace {

using namespace centrifuge;

/// From `from_s` on, G and effort are steady, so every forecast should come true.
void expect_true_forecasts(const std::vector<Command>& commands, std::size_t from_s, double margin_s) {
  for (const auto& [symptom, forecast] :
       {std::pair{&blackout, &Command::seconds_to_blackout}, std::pair{&gloc, &Command::seconds_to_gloc}}) {
    const auto event = static_cast<std::size_t>(std::ranges::find_if(commands, symptom) - commands.begin());
    ASSERT_LT(event, commands.size());
    ASSERT_LT(from_s * 100, event);
    for (std::size_t tick = from_s * 100; tick < event; ++tick) {
      ASSERT_NEAR((commands[tick].*forecast).value_or(-1e3), static_cast<double>(event - tick) / 100.0, margin_s)
          << "tick " << tick;
    }
    EXPECT_EQ(commands[event].*forecast, 0.0);
  }
}

TEST(Forecast, ComesTrueOnAPlateau) {
  expect_true_forecasts(fly({}, at_rate(6.0)(9.0)), 2, 0.2);
  expect_true_forecasts(fly({}, at_rate(6.0)(5.6)), 2, 0.2);
  expect_true_forecasts(fly(suited({}), at_rate(6.0)(7.5)), 2, 0.2);
}

TEST(Forecast, AllowsForAPushJustPast) { expect_true_forecasts(fly({}, after_push(-2.0, 5.0, 6.0)(5.0)), 8, 0.2); }

TEST(Forecast, SeesFatigueComing) {
  expect_true_forecasts(fly(straining(suited({})), Path().ramp(9.0, 6.0).hold(100.0)), 30, 2.5);
}

TEST(Forecast, SeesAHeldBreathFailing) {
  expect_true_forecasts(fly(suited({}), Path().ramp(9.5, 6.0).hold(60.0), [](double) { return 3.0; }), 6, 2.5);
}

TEST(Forecast, IsEmptyWhenNothingComes) {
  for (const Command& command : fly({}, at_rate(6.0)(4.4))) ASSERT_FALSE(command.seconds_to_blackout);
  for (const Command& command : fly({}, at_rate(6.0)(5.1))) ASSERT_FALSE(command.seconds_to_gloc);
}

TEST(Forecast, IsWithdrawnWithinHalfASecondOfUnloading) {
  const Path pull = Path().ramp(9.0, 6.0).hold(1.0);
  EXPECT_TRUE(fly({}, pull).back().seconds_to_gloc);
  EXPECT_FALSE(fly({}, Path(pull).ramp(1.0, 1e3).hold(0.5)).back().seconds_to_gloc);
}

TEST(Reserve, RunsDownToZeroAtGloc) {
  double last = 1.0;
  for (const Command& command : fly({}, at_rate(6.0)(9.0))) {
    ASSERT_LE(command.reserve, last);
    ASSERT_LT(last - command.reserve, 0.01);
    ASSERT_EQ(command.reserve == 0.0, command.state == State::gloc);
    last = command.reserve;
  }
  EXPECT_EQ(last, 0.0);
}

}  // namespace
}  // namespace bioconaid::testing
