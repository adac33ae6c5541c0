#include "monitors/reg/monitor.hpp"

#include <gtest/gtest.h>

#include <numbers>

#include "monitors/reg/analysis.hpp"
#include "tests/monitors/heart/synthetic_ecg.hpp"

namespace bioconaid::monitors::reg {
namespace {

using testing::reading;

constexpr double rig_rate_hz = 125.0;
constexpr double pull_s = 60.0;

double hump(double time_s, double peak_s, double reach_s) {
  return std::abs(time_s - peak_s) < reach_s ? 0.5 + 0.5 * std::cos(std::numbers::pi * (time_s - peak_s) / reach_s)
                                             : 0.0;
}

/// ECG and impedance. From the pull on, the pulse is half as high again and 40 ms later, and the pilot strains
/// every 3 s from 70 to 88 s.
std::vector<double> pull_frames(double length_s) {
  const auto beats_s = testing::beat_times(length_s + 1.0, [](double) { return 0.77; });
  std::vector<double> frames;
  for (int i = 0; i < length_s * rig_rate_hz; ++i) {
    const double t = i / rig_rate_hz;
    double ohm = 100.0 + testing::over_beats(beats_s, t, [](double since_s, double beat_s) {
                   const double late_s = since_s - (beat_s < pull_s ? 0.0 : 0.04);
                   return (beat_s < pull_s ? 0.1 : 0.15) * (hump(late_s, 0.3, 0.12) + 0.5 * hump(late_s, 0.52, 0.2));
                 });
    for (int strain_s = 70; strain_s <= 88; strain_s += 3) {
      ohm +=
          0.4 * hump(t, strain_s, 0.12) - 0.4 * hump(t, strain_s + 0.24, 0.12) + 0.8 * hump(t, strain_s + 0.48, 0.12);
    }
    frames.insert(frames.end(), {testing::ecg_at(beats_s, t), ohm});
  }
  return frames;
}

const Setup head_rig{"reg", rig_rate_hz, {{"ecg", "mV"}, {"reg", "ohm"}}};

void fly(Monitor& monitor, std::span<const double> frames, std::size_t chunk) {
  for (std::size_t first = 0; first < frames.size(); first += 2 * chunk) {
    monitor.set_gz(monitor.time_s() < pull_s ? 1.0 : 5.0);
    monitor.push(frames.subspan(first, std::min(2 * chunk, frames.size() - first)));
  }
}

TEST(RegMonitor, ComparesWithTheTimeBeforeThePullLongAfterItLeftTheWindow) {
  RegMonitor monitor(head_rig);
  fly(monitor, pull_frames(200.0), 25);
  const Summary summary = monitor.summary();
  EXPECT_EQ(summary.status, "tracking");
  EXPECT_NEAR(reading(summary, "A wave"), 50.0, 1.0);
  EXPECT_NEAR(reading(summary, "Delay"), 340.0, 2.0);
  EXPECT_NEAR(reading(summary, "C/A"), 0.5, 0.02);
  EXPECT_TRUE(summary.events.empty());
  EXPECT_LE(static_cast<double>(monitor.cycles().size()), 60.0 / 0.77);
  EXPECT_LE(static_cast<double>(monitor.baseline().values.size()), 60.0 / 0.02);
}

TEST(RegMonitor, GivesEachStrainTheSameInAnyChunks) {
  const auto frames = pull_frames(92.0);
  RegMonitor singly(head_rig);
  fly(singly, frames, 1);
  const auto in_blocks = monitors::make_monitor(head_rig);
  fly(*in_blocks, frames, 500);
  const Summary summary = singly.summary();
  EXPECT_EQ(testing::spelt_out(in_blocks->summary()), testing::spelt_out(summary));

  EXPECT_EQ(summary.status, "straining");
  EXPECT_EQ(summary.warning, "");
  ASSERT_EQ(summary.events.size(), 7U);
  for (int i = 0; i < 7; ++i) EXPECT_NEAR(summary.events[i].time_s, 70.0 + 3.0 * i, 0.03);
  EXPECT_NEAR(reading(summary, "Strain amplitude"), 1.2, 0.12);
  EXPECT_NEAR(reading(summary, "Strain duration"), 0.6, 0.05);
  EXPECT_NEAR(reading(summary, "Strain period"), 3.0, 0.03);
}

TEST(RegMonitor, WarnsWhenTheImpedanceIsFlatOrLost) {
  for (const double fault : {100.0, missing}) {
    auto frames = pull_frames(30.0);
    for (std::size_t i = frames.size() / 2 + 1 - frames.size() / 2 % 2; i < frames.size(); i += 2) frames[i] = fault;
    RegMonitor monitor(head_rig);
    monitor.push(frames);
    EXPECT_NE(monitor.summary().warning, "");
  }
}

TEST(RegAnalysis, SetsEachStrainBesideTheCoachsCue) {
  Input input{.signals = {{"ecg", "mV", rig_rate_hz}, {"reg", "ohm", rig_rate_hz}},
              .strains = {{73.55, 0.0, "good"}},
              .segments = {{"all", 0.0, 92.0, missing, true}}};
  const auto frames = pull_frames(92.0);
  for (std::size_t i = 0; i < frames.size(); ++i) input.signals[i % 2].samples.push_back(frames[i]);
  const Result result = analyze(input);
  EXPECT_EQ(result.table("strains").text(0, "coach_cue"), "");
  EXPECT_EQ(result.table("strains").text(1, "coach_cue"), "good");
}

}  // namespace
}  // namespace bioconaid::monitors::reg
