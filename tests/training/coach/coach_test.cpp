#include "training/coach/coach.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "emg/chain.hpp"
#include "emg/synthetic_pilot.hpp"
#include "models/pilot.hpp"

namespace bioconaid::coach {
namespace {

struct Technique {
  double start_s = 1.5;  ///< The G comes at 2 s.
  double level_v = 3.0;
  double cycle_s = 3.0;
  double exchange_s = 0.5;
  double kept_share = 0.4;

  double operator()(double time_s) const {
    if (time_s < start_s || time_s > 14) return 0.0;
    return std::fmod(time_s - start_s, cycle_s) < cycle_s - exchange_s ? level_v : kept_share * level_v;
  }
};

/// 8 G from 2 to 14 s.
Coach coached(const std::function<std::optional<double>(double)>& level_v, double until_s = 17) {
  Coach coach(100);
  for (int tick = 0; tick < until_s * 100; ++tick)
    coach.step(level_v(tick / 100.0), tick >= 200 && tick < 1400 ? 8 : 1);
  return coach;
}

TEST(Coach, MeasuresAGoodStrain) {
  const Coach coach = coached(Technique{});
  ASSERT_EQ(coach.strain_count(), 5);
  const Strain& first = coach.strain(0);
  EXPECT_NEAR(first.lead_s.value_or(0), 0.5, 0.1);
  EXPECT_NEAR(first.cycle_s.value_or(0), 3.0, 0.1);
  EXPECT_NEAR(first.exchange_s.value_or(0), 0.5, 0.1);
  EXPECT_NEAR(first.effort, 1.0, 0.06);
  EXPECT_EQ(first.score, 100);
  EXPECT_EQ(coach.strain(1).lead_s, std::nullopt);
  EXPECT_EQ(words(coach.strain(3).cue), "good");
}

TEST(Coach, NamesEachFault) {
  const std::pair<Technique, const char*> faults[] = {{{.start_s = 3.2}, "late"},
                                                      {{.level_v = 1.5}, "weak"},
                                                      {{.cycle_s = 7}, "breath held"},
                                                      {{.cycle_s = 1.4}, "too fast"},
                                                      {{.cycle_s = 3.8, .exchange_s = 1.5}, "slow breath"}};
  for (const auto& [technique, cue] : faults) {
    const Coach coach = coached(technique, 10);
    EXPECT_EQ(words(coach.strain(0).cue), cue);
    EXPECT_LT(coach.strain(0).score, 80) << cue;
  }
}

TEST(Coach, SpeaksWhileTheFaultIsGoingOn) {
  EXPECT_EQ(coached(Technique{.cycle_s = 60}, 6).cue(), Cue::breath_held);
  EXPECT_EQ(coached(Technique{.start_s = 99}, 4).cue(), Cue::no_strain);
  EXPECT_EQ(coached(Technique{.start_s = 99}).strain(0).cue, Cue::no_strain);
}

TEST(Coach, DoesNotJudgeAPilotWhomNothingMeasures) {
  const Coach coach = coached([](double) { return std::nullopt; }, 16);
  EXPECT_EQ(coach.strain_count(), 0);
  EXPECT_EQ(coach.cue(), Cue::none);
}

TEST(Coach, FindsTheSameBreathsInNoisyRawEmg) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    emg::SyntheticPilot pilot({}, {.seed = seed});
    emg::Chain chain({}, pilot.calibration());
    const Coach coach = coached([&](double time_s) {
      std::array<double, 10> raw{};
      std::array<emg::Reading, 10> readings;
      pilot.generate(Technique{.level_v = 2.8}(time_s) / 3, raw);
      chain.process(raw, readings);
      return readings.back().emg_v;
    });
    ASSERT_EQ(coach.strain_count(), 5) << seed;
    for (int i = 0; i < 4; ++i) EXPECT_NEAR(coach.strain(i).cycle_s.value_or(0), 3.0, 0.2) << seed;
  }
}

TEST(Coach, ApprovesOfTheIdealStrainer) {
  for (const double plateau_g : {4.5, 7.0, 9.0}) {
    models::Pilot pilot({.suit = models::SuitSource::standard, .strain = models::StrainSource::ideal});
    Coach coach(100);
    for (int tick = 0; tick < 1500; ++tick) {
      const double gz = std::min(1 + 0.06 * tick, plateau_g);
      coach.step(pilot.step({.gz = gz}).emg_v, gz);
    }
    ASSERT_GE(coach.strain_count(), 4) << plateau_g;
    for (int i = 0; i < 4; ++i) EXPECT_EQ(words(coach.strain(i).cue), "good") << plateau_g;
  }
}

TEST(Coach, WarnsOfLongStrainingWithoutGAndForgetsItAfterAMinute) {
  Coach coach(10, 5);
  const auto spend = [&](int seconds, double emg_v, double gz) {
    for (int tick = 0; tick < seconds * 10; ++tick) coach.step(emg_v, gz);
  };
  spend(30, 3, 6);
  spend(4, 3, 1);
  EXPECT_FALSE(coach.over_unloaded_limit());
  spend(2, 0, 1);
  spend(2, 3, 1);
  EXPECT_TRUE(coach.over_unloaded_limit());
  spend(60, 0, 1);
  EXPECT_EQ(coach.unloaded_strain_s(), 0);
}

TEST(Coach, TheNeedleShowsTheErrorFromACommandedLevel) {
  Coach coach(100);
  coach.track(2.0);
  for (int tick = 0; tick < 600; ++tick) coach.step(tick < 80 ? 0.0 : 1.5, 1);
  EXPECT_NEAR(coach.tracking().value_or(Tracking{}).error_v, 0.5, 1e-9);
  EXPECT_NEAR(coach.tracking().value_or(Tracking{}).rms_error_v(), 0.5, 1e-9);
  EXPECT_EQ(coach.cue(), Cue::none);
}

}  // namespace
}  // namespace bioconaid::coach
