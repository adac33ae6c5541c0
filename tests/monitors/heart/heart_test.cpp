#include <gtest/gtest.h>

#include <numbers>
#include <random>

#include "monitors/heart/monitor.hpp"
#include "tests/monitors/heart/synthetic_ecg.hpp"

namespace bioconaid::monitors::heart {
namespace {

using testing::beat_times;
using testing::ecg_at;
using testing::reading;

double sine(double frequency_hz, double time_s) { return std::sin(2.0 * std::numbers::pi * frequency_hz * time_s); }
double breathing_interval_s(double time_s) { return 0.8 + 0.04 * sine(0.25, time_s); }

template <typename Ecg>
std::vector<Beat> beats_in(double length_s, double rate_hz, Ecg ecg) {
  HeartMonitor monitor({"heart", rate_hz, {{"ecg"}}});
  while (monitor.time_s() < length_s) monitor.push(std::array{ecg(monitor.time_s())});
  monitor.finish();
  return monitor.beats();
}

void expect_times(std::span<const Beat> found, const std::vector<double>& true_s, double tolerance_s) {
  ASSERT_EQ(found.size(), true_s.size());
  for (std::size_t i = 0; i < found.size(); ++i) EXPECT_NEAR(found[i].time_s, true_s[i], tolerance_s);
}

std::vector<Rhythm> screened(const std::vector<double>& intervals_s) {
  std::vector<Beat> beats;
  beats.reserve(intervals_s.size());
  for (const double interval_s : intervals_s) beats.push_back({.interval_s = interval_s});
  screen_intervals(beats, usual_ectopic_percent);
  std::vector<Rhythm> rhythms(beats.size());
  std::ranges::transform(beats, rhythms.begin(), &Beat::rhythm);
  return rhythms;
}

TEST(BeatDetector, TimesEveryBeatAtAnyRateUnitAndPolarity) {
  const auto true_s = beat_times(15.0, breathing_interval_s);
  for (const double rate_hz : {100.0, 128.0, 360.0, 2000.0}) {
    for (const double gain : {1e-3, -4000.0}) {
      SCOPED_TRACE(rate_hz);
      const auto ecg = [&](double t) { return gain * (30.0 + ecg_at(true_s, t) + 0.5 * sine(0.3, t)); };
      expect_times(beats_in(15.0, rate_hz, ecg), true_s, 0.003);
    }
  }
}

TEST(BeatDetector, FollowsTheRaceToHighGThroughMuscleNoiseAndHum) {
  const auto true_s = beat_times(40.0, [](double t) { return std::clamp(1.0 - 0.07 * (t - 10.0), 0.31, 1.0); });
  std::mt19937 random(1);
  std::normal_distribution noise(0.0, 0.1);
  const auto found =
      beats_in(40.0, 500.0, [&](double t) { return ecg_at(true_s, t) + noise(random) + 0.2 * sine(50.0, t); });
  expect_times(found, true_s, 0.01);
  EXPECT_EQ(bridged_percent(found), 0.0);
}

TEST(BeatDetector, FindsNothingInNoiseHumOrAFlatLine) {
  std::mt19937 random(1);
  std::normal_distribution noise;
  EXPECT_TRUE(beats_in(280.0, 250.0, [&](double) { return noise(random); }).empty());
  EXPECT_TRUE(beats_in(20.0, 250.0, [](double t) { return sine(50.0, t); }).empty());
  EXPECT_TRUE(beats_in(20.0, 250.0, [](double) { return 512.0; }).empty());
}

TEST(BeatDetector, RecoversFromAHugeArtefactAndAFallInAmplitude) {
  const auto true_s = beat_times(60.0, breathing_interval_s);
  const auto found = beats_in(60.0, 250.0, [&](double t) {
    return (t < 30.0 ? 1.0 : 0.1) * ecg_at(true_s, t) + (t > 10.0 && t < 10.1 ? 1e4 : 0.0);
  });
  expect_times(between(found, 12.0, 30.0),
               {std::ranges::lower_bound(true_s, 12.0), std::ranges::lower_bound(true_s, 30.0)}, 0.003);
  expect_times(between(found, 42.0, 60.0), {std::ranges::lower_bound(true_s, 42.0), true_s.end()}, 0.003);
}

TEST(BeatDetector, InventsNoBeatInAPauseOfTheHeart) {
  auto true_s = beat_times(30.0, breathing_interval_s);
  std::erase_if(true_s, [](double t) { return t > 10.0 && t < 16.0; });
  std::mt19937 random(1);
  std::normal_distribution noise(0.0, 0.02);
  expect_times(beats_in(30.0, 250.0, [&](double t) { return ecg_at(true_s, t) + noise(random); }), true_s, 0.004);
}

TEST(HeartMonitor, BridgesLostSamples) {
  const auto true_s = beat_times(30.0, [](double) { return 0.8; });
  const auto found = beats_in(30.0, 250.0, [&](double t) {
    return t > 10.3 && t < 12.1 ? missing : ecg_at(true_s, t) + (t > 11.0 ? 2.0 : 0.0);
  });
  EXPECT_EQ(std::ranges::count(found, Rhythm::lost, &Beat::rhythm), 1);
  EXPECT_EQ(found.size(), true_s.size() - 2);
  EXPECT_LT(rmssd_ms(found), 1.0);
}

TEST(Screening, MarksEarlyAndMissedBeatsButNotDeepBreathing) {
  std::vector<double> intervals_s(40, 0.8);
  intervals_s[10] = 0.68;
  intervals_s[30] = 1.6;
  std::vector expected(40, Rhythm::normal);
  expected[10] = Rhythm::ectopic;
  expected[11] = Rhythm::after_ectopic;
  expected[30] = Rhythm::late;
  EXPECT_EQ(screened(intervals_s), expected);

  for (std::size_t i = 0; i < intervals_s.size(); ++i) intervals_s[i] = 1.0 + 0.25 * sine(0.1, static_cast<double>(i));
  EXPECT_EQ(screened(intervals_s), std::vector(40, Rhythm::normal));
}

TEST(HeartMonitor, ReadsTheSameInAnyChunksAndKeepsOnlyItsWindow) {
  const auto true_s = beat_times(400.0, breathing_interval_s);
  std::vector<double> frames;
  for (int i = 0; i < 400 * 125; ++i) {
    const double t = i / 125.0;
    const auto pulse = [](double since_s, double) {
      return since_s > 0.1 && since_s < 0.5 ? std::pow(sine(1.25, since_s - 0.1), 2) : 0.0;
    };
    frames.insert(frames.end(), {80.0 + 40.0 * testing::over_beats(true_s, t, pulse), ecg_at(true_s, t)});
  }
  const monitors::Setup setup{"heart", 125.0, {{"ABP", "mmHg"}, {"II", "mV"}}, {{"window_s", "200"}}};
  HeartMonitor whole(setup);
  whole.push(frames);
  const auto in_parts = monitors::make_monitor(setup);
  for (std::span rest(frames); !rest.empty();) {
    const std::size_t count = std::min(rest.size(), 2 * (rest.size() % 97 + 1));
    in_parts->push(rest.first(count));
    rest = rest.subspan(count);
  }
  const Summary summary = whole.summary();
  EXPECT_EQ(testing::spelt_out(in_parts->summary()), testing::spelt_out(summary));

  EXPECT_NEAR(static_cast<double>(whole.beats().size()), 200.0 / 0.8, 2.0);
  EXPECT_EQ(summary.warning, "");
  EXPECT_NEAR(reading(summary, "Heart rate"), 75.0, 1.0);
  EXPECT_NEAR(reading(summary, "Systolic"), 120.0, 0.1);
  EXPECT_NEAR(reading(summary, "Mean"), 90.0, 0.2);
  EXPECT_NEAR(reading(summary, "Diastolic"), 80.0, 0.1);
  EXPECT_NEAR(reading(summary, "SDNN"), 40.0 / std::sqrt(2.0), 0.5);
  EXPECT_NEAR(reading(summary, "HF"), 800.0, 40.0);

  whole.push(std::vector(2UL * 125 * 12, 0.0));
  EXPECT_NE(whole.summary().warning, "");
  EXPECT_TRUE(std::isnan(reading(whole.summary(), "Heart rate")));
}

TEST(HeartMonitor, RefusesABadSetup) {
  EXPECT_THROW(HeartMonitor({"heart", 20.0, {{"ecg"}}}), std::invalid_argument);
  EXPECT_THROW(HeartMonitor({"heart", 250.0, {{"abp"}}}), std::invalid_argument);
  EXPECT_THROW(HeartMonitor({"heart", 250.0, {{"ecg"}}, {{"pressure", "2"}}}), std::invalid_argument);
  EXPECT_THROW(HeartMonitor({"heart", 250.0, {{"ecg"}}, {{"windw_s", "60"}}}), std::invalid_argument);
}

}  // namespace
}  // namespace bioconaid::monitors::heart
