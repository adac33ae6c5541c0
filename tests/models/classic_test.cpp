#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "config/settings_file.hpp"
#include "models/pilot.hpp"
#include "tests/support/allocations/allocation_counter.hpp"
#include "tests/support/listing.hpp"

namespace bioconaid::models {
namespace {

Setup classic_with(const SettingList& settings = {}) {
  Setup setup{.model = ModelKind::classic};
  set(setup, settings);
  return setup;
}

Command held(const Setup& setup, const Signals& signals, double seconds, const Switches& switches = {}) {
  Pilot pilot(setup);
  for (long tick = 0; tick <= std::lround(seconds * setup.tick_hz); ++tick) pilot.step(signals, switches);
  return pilot.command();
}

/// What a pilot sees with the pressure held at this value.
Command seen_at(double pv_mmhg) {
  return held(classic_with({{"seat_deg", "0"}}), {.gz = 1 + (120 - pv_mmhg) / 21.4}, 90);
}

TEST(VisualField, PeripheryCollapsesAtThePressureOfEquation15) {
  EXPECT_NEAR(VisualField{}.peripheral_collapse_mmhg(), 38.72, 0.03);
}

TEST(VisualField, EachEyesEdgeSolvesEquation10) {
  const VisualField model;
  for (const double pv : {120.0, 70.0, 45.0}) {
    const double limit = 110 * (pv - 37) / (pv - 20);
    const Field field = model.with_limit(model.limit_deg(pv));
    for (int psi = 0; psi < 360; psi += 30) {
      for (const auto& [eye, d] : {std::pair{Eye::right, 10}, {Eye::left, 170}}) {
        const double r = field.radius_deg(eye, psi);
        EXPECT_NEAR(r * r - 20 * r * std::cos((d + psi) * std::numbers::pi / 180) + 100, limit * limit, 1e-6);
      }
    }
  }
}

TEST(Classic, OnlyTheFoveaIsLeftAfterTheCollapseAndGoesTenMillimetresLater) {
  EXPECT_GT(seen_at(38.8).picture.field.half_angle_deg(), 19.0);
  EXPECT_EQ(seen_at(38.6).picture.field.half_angle_deg(), 5.0);
  EXPECT_EQ(seen_at(28.8).state, State::greyout);
  EXPECT_EQ(seen_at(28.6).picture.field.half_angle_deg(), 0.0);
  EXPECT_EQ(seen_at(28.6).state, State::blackout);
}

TEST(Classic, ScreensDimLinearlyAndGreyoutStartsWhenTheSidesAreDark) {
  EXPECT_NEAR(seen_at(87.5).picture.brightness_side, 0.5, 1e-6);
  EXPECT_EQ(seen_at(87.5).picture.brightness_center, 1.0);
  EXPECT_NEAR(seen_at((85 + 28.7) / 2).picture.contrast_center, 0.5, 1e-6);
  EXPECT_EQ(seen_at(65.1).state, State::clear);
  EXPECT_EQ(seen_at(64.9).state, State::greyout);
}

TEST(Classic, LevelFlightChangesNothing) {
  const Command command = held(classic_with(), {}, 5);
  EXPECT_EQ(command.pv_mmhg, 120.0);
  EXPECT_EQ(command.picture.tunnel_opacity, 0.0);
  EXPECT_NEAR(command.picture.field.half_angle_deg(), Field{}.half_angle_deg(), 1e-9);
}

TEST(Classic, ASteadyLoadCostsTheHydrostaticColumnOfTheSeat) {
  EXPECT_NEAR(held(classic_with(), {.gz = 2}, 90).picture.brightness_side, 0.76, 0.005);
  EXPECT_NEAR(held(classic_with({{"seat_deg", "60"}}), {.gz = 3}, 90).pvc_mmhg, -21.4, 1e-6);
}

TEST(Classic, PressureFromTheHeartIsNeverBelowZero) {
  EXPECT_NEAR(held(classic_with(), {.gz = 12, .suit_delta_mmhg = 0}, 60).pv_mmhg, 42.8, 1e-9);
}

TEST(Classic, SuitFollowsEquations2To4) {
  for (const auto& [delta, expected] :
       {std::pair{30.0, 42.8}, {0.0, 42.8}, {-40.0, 21.4}, {-80.0, 0.0}, {-200.0, 0.0}}) {
    EXPECT_NEAR(held(classic_with(), {.gz = 5, .suit_delta_mmhg = delta}, 0).pvg_mmhg, expected, 1e-9);
  }
  const double schedule_at_5g_mmhg = 1.5 * 3.5 * 51.7149;
  EXPECT_NEAR(held(classic_with(), {.gz = 5, .suit_mmhg = schedule_at_5g_mmhg - 20}, 0).pvg_mmhg, 32.1, 1e-6);
  EXPECT_EQ(held(classic_with(), {.gz = 5}, 1).pvg_mmhg, 0.0);
}

TEST(Classic, TheSimulatedValveFillsToItsScheduleAndLimitUnlessItFails) {
  const auto suited = classic_with({{"suit", "standard"}});
  EXPECT_NEAR(held(suited, {.gz = 5}, 5).suit_mmhg, 5.25 * 51.7149, 0.01);
  EXPECT_NEAR(held(suited, {.gz = 12}, 5).suit_mmhg, 517.149, 0.01);
  EXPECT_EQ(held(suited, {.gz = 1.4}, 5).suit_mmhg, 0.0);
  EXPECT_EQ(held(suited, {.gz = 5}, 5, {.suit_failed = true}).pvg_mmhg, 0.0);
}

TEST(Classic, StrainingFollowsTheK2Curve) {
  for (const auto& [seconds, k2] :
       {std::pair{0.0, 0.5}, {2.0, 0.5}, {3.0, 0.75}, {4.5, 1.0}, {10.5, 0.5}, {20.0, 0.0}}) {
    EXPECT_NEAR(held(classic_with(), {.emg_v = 2}, seconds).pvs_mmhg, 1.5 * k2 * (22.39 * 2 - 15.67), 1e-9) << seconds;
  }
  EXPECT_NEAR(held(classic_with(), {.emg_v = 9}, 4.5).pvs_mmhg, 77.25, 1e-9);
  EXPECT_EQ(held(classic_with(), {.emg_v = 0.7}, 4.5).pvs_mmhg, 0.0);
  EXPECT_EQ(held(classic_with(), {.emg_v = 3}, 4.5, {.emg_feedback = false}).pvs_mmhg, 0.0);
}

TEST(Classic, TheIdealStrainerBreathesAndSoKeepsItsEffect) {
  const auto ideal = classic_with({{"strain", "ideal"}});
  EXPECT_NEAR(held(ideal, {.gz = 7}, 34.5).pvs_mmhg, 77.25, 0.01);
  EXPECT_EQ(held(ideal, {.gz = 1}, 4.5).pvs_mmhg, 0.0);
}

TEST(Classic, DayToDayVariationIsSeededAndNormal) {
  const auto offset = [](int seed) {
    auto setup = classic_with();
    setup.classic.variation_sd_mmhg = 8;
    setup.seed = seed;
    return held(setup, {}, 0).pv_mmhg - 120;
  };
  constexpr int days = 1000;
  double sum = 0;
  double squares = 0;
  for (int seed = 0; seed < days; ++seed) {
    sum += offset(seed);
    squares += offset(seed) * offset(seed);
  }
  EXPECT_NEAR(sum / days, 0, 0.8);
  EXPECT_NEAR(std::sqrt(squares / days), 8, 0.6);
  EXPECT_EQ(offset(7), offset(7));
}

TEST(Classic, ThePresetReproducesTheListing) {
  models::Setup setup;
  set(setup, config::built_in_preset("listing"));
  Pilot pilot(setup);
  testing::Listing listing;
  int dark = 0;
  for (int pass = 0; pass < 600; ++pass) {
    const double gz = 4.5 - 4 * std::cos(pass / 30.0);
    const double emg_v = pass % 150 < 90 ? 2.5 + std::sin(pass / 7.0) : 0.2;
    const double delta = -30 + 70 * std::sin(pass / 17.0);
    listing.step(gz, emg_v, delta);
    const Command& ours = pilot.step({.gz = gz, .suit_delta_mmhg = delta, .emg_v = emg_v});
    SCOPED_TRACE(pass);
    // The listing's coefficients have four digits, which puts its gain out by 0.3 %.
    EXPECT_NEAR(ours.pv_mmhg, listing.pv, 0.6);
    if (std::abs(listing.pv - 37.3) < 0.6) continue;
    EXPECT_NEAR(ours.picture.brightness_side, listing.side, 0.015);
    EXPECT_NEAR(ours.picture.brightness_center, listing.center, 0.015);
    EXPECT_NEAR(ours.picture.field.half_angle_deg(), listing.half_angle_deg, 3.0);
    dark += ours.state == State::blackout ? 1 : 0;
  }
  EXPECT_GT(dark, 10);
}

TEST(Classic, NeitherStepNorResetAllocates) {
  Pilot pilot(classic_with({{"suit", "standard"}, {"strain", "ideal"}}));
  const std::size_t before = testing::allocations_on_this_thread();
  for (int tick = 0; tick < 1000; ++tick) pilot.step({.gz = 1 + tick / 100.0});
  pilot.reset();
  EXPECT_EQ(testing::allocations_on_this_thread(), before);
}

}  // namespace
}  // namespace bioconaid::models
