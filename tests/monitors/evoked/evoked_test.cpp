#include <cmath>
#include <numbers>
#include <random>

#include "lib/dsp/correlation.hpp"
#include "lib/dsp/sinc.hpp"
#include "monitors/evoked/analysis.hpp"
#include "monitors/evoked/run_sheet.hpp"
#include "monitors/monitor.hpp"
#include "tests/monitors/refusal.hpp"

namespace bioconaid::monitors::evoked {
namespace {

constexpr double rate_hz = 5000;
constexpr int period = 1000;  // Five stimuli a second.

double bump(double time_ms, double at_ms, double width_ms) {
  return std::exp(-std::pow((time_ms - at_ms) / width_ms, 2) / 2);
}

struct Trial {
  int sweeps = 200;
  double noise_uv = 0.5;
  double shift_ms = 0.3;  ///< Of the scalp's response in the second half, which is also `gain` times as large.
  double gain = 1;
};

/// N13 at the neck, and N20 and P27 on the scalp, after a stimulus artefact of 2 mV.
Input median_nerve(const Trial& run) {
  std::mt19937 random(1);
  std::normal_distribution<double> noise;
  Input input{.name = "run", .signals = {{"C4", "uV", rate_hz}, {"neck", "uV", rate_hz}, {"Marker", "", rate_hz}}};
  for (int index = 0; index < run.sweeps * period; ++index) {
    const double time_ms = (index % period - period / 2.0) * 1000 / rate_hz;
    const bool late = index / period >= run.sweeps / 2;
    const double scalp_ms = time_ms - (late ? run.shift_ms : 0);
    const double artefact = time_ms == 0 ? 2000 : 0;
    input.signals[0].samples.push_back((late ? run.gain : 1) *
                                           (2 * bump(scalp_ms, 27, 1.5) - 2 * bump(scalp_ms, 19.7, 1)) +
                                       artefact + run.noise_uv * noise(random));
    input.signals[1].samples.push_back(-3 * bump(time_ms, 13.1, 0.6) + artefact + run.noise_uv * noise(random));
    input.signals[2].samples.push_back(time_ms >= 0 && time_ms < 1 ? 1 : 0);
  }
  input.segments = {{.label = "all", .to_s = run.sweeps * period / rate_hz, .baseline = true}};
  return input;
}

TEST(Sinc, RecoversAToneBetweenItsSamples) {
  std::vector<double> samples(100);
  const auto tone = [](double place) { return std::sin(2 * std::numbers::pi * 0.3 * place); };
  for (std::size_t place = 0; place < samples.size(); ++place) samples[place] = tone(static_cast<double>(place));
  for (const double place : {40.0, 40.25, 51.5, 60.99}) EXPECT_NEAR(dsp::sinc_at(samples, place), tone(place), 1e-3);
}

TEST(Correlation, AMatchBeyondTheSearchOrInNothingIsNone) {
  std::vector<double> signal(60);
  for (std::size_t place = 0; place < signal.size(); ++place) signal[place] = bump(static_cast<double>(place), 30, 4);
  const auto pattern = std::span(signal).subspan(20, 21);
  EXPECT_NEAR(dsp::best_match(pattern, signal, 15, 8).value().lag, 5, 1e-3);
  EXPECT_FALSE(dsp::best_match(pattern, signal, 15, 3));
  EXPECT_FALSE(dsp::best_match(pattern, std::vector<double>(60), 15, 3));
}

TEST(Evoked, PeaksAndConductionTimeAreFoundBetweenSamples) {
  const Result result = analyze(median_nerve({.noise_uv = 0.01, .shift_ms = 0}),
                                {{"high_pass_hz", "0"}, {"peaks", "N13:12-15,N20:17-24,P9:14-16"}})
                            .result;
  const Table& peaks = result.table("peaks");
  EXPECT_NEAR(peaks.number(1, "latency_ms"), 19.7, 0.02);
  EXPECT_NEAR(peaks.number(1, "amplitude_uv"), -2, 0.02);
  EXPECT_EQ(peaks.text(5, "clear"), "no");
  EXPECT_NEAR(result.table("conduction").number(0, "time_ms"), 19.7 - 13.1, 0.03);
}

TEST(Evoked, TheDeviationIsThatOfTheNoise) {
  const Table waves =
      analyze(median_nerve({.noise_uv = 3, .shift_ms = 0}), {{"high_pass_hz", "0"}, {"low_pass_hz", "0"}})
          .result.table("waves");
  EXPECT_NEAR(waves.number(300, "deviation_uv"), 3, 0.45);
  EXPECT_NEAR(waves.number(300, "error_uv"), 3 / std::sqrt(200), 0.03);
}

TEST(Evoked, AShiftOfOneAndAHalfSamplesIsRecovered) {
  const Result result = analyze(median_nerve({}), {{"event_s", "20"}, {"sweeps", "50"}, {"leads", "C4"}}).result;
  EXPECT_NEAR(result.table("shifts").number(0, "shift_ms"), 0.3, 0.05);
  const Table& series = result.table("series");
  for (std::size_t row = 0; row < 4; ++row) EXPECT_NEAR(series.number(row, "shift_ms"), row < 2 ? 0 : 0.3, 0.05);
  EXPECT_EQ(series.text(4, "segment"), "after - before");
}

TEST(Evoked, TheMatchedFilterMeasuresSingleSweeps) {
  const Table sweeps =
      analyze(median_nerve({.shift_ms = 0, .gain = 0.5}), {{"event_s", "20"}, {"leads", "C4"}}).result.table("sweeps");
  ASSERT_EQ(sweeps.rows.size(), 200U);
  for (std::size_t row = 0; row < 200; ++row)
    EXPECT_NEAR(sweeps.number(row, "matched_gain"), row < 100 ? 1 : 0.5, 0.24);
}

TEST(Evoked, ADifferenceOfLeadsIsTheAverageOfTheirDifference) {
  const Table waves = analyze(median_nerve({.sweeps = 10}), {{"leads", "C4,neck,C4-neck"}, {"difference", "C4,neck"}})
                          .result.table("waves");
  ASSERT_EQ(waves.rows.size(), 4 * 401U);
  EXPECT_NEAR(waves.number(3 * 401 + 265, "mean_uv"), 3, 0.7);
  EXPECT_NEAR(waves.number(3 * 401 + 265, "mean_uv"), waves.number(2 * 401 + 265, "mean_uv"), 1e-9);
}

TEST(Evoked, SpoiltSweepsAreRejectedAndNamed) {
  Input input = median_nerve({.sweeps = 10});
  input.signals[1].samples[2 * period + 600] = 500;
  input.annotations.push_back({1.105, 0.01, "gap"});
  const Result result = analyze(input, {{"leads", "neck"}}).result;
  EXPECT_EQ(result.table("segments").number(0, "rejected"), 2);
  EXPECT_EQ(result.table("sweeps").text(2, "fault"), "large");
  EXPECT_EQ(result.table("sweeps").text(5, "fault"), "incomplete");
  EXPECT_REFUSAL(analyze(input, {{"blank_ms", "0"}}), "all 10 sweeps are rejected");
  EXPECT_REFUSAL(analyze(input, {{"conditions", "2"}}), "no stimuli");
  EXPECT_REFUSAL(analyze(input, {{"peaks", "N99:90-110"}}), "outside the sweep");
  EXPECT_REFUSAL(analyze(input, {{"template_ms", "15-39"}}), "to spare");
  EXPECT_REFUSAL(analyze(input, {{"event_s", "50"}}), "outside the recording");
  EXPECT_REFUSAL(analyze(input, {{"difference", "a,b"}}), "expected A,B");
}

TEST(Evoked, LiveGivesTheOfflineShiftFromAMarkerOrFromLateEvents) {
  const Input input = median_nerve({.sweeps = 41});
  const Options options{{"sweeps", "20"}, {"leads", "C4"}};
  const auto by_marker = make_monitor({"evoked", rate_hz, {{"C4", "uV"}, {"Marker", ""}}, options});
  const auto by_event = make_monitor({"evoked", rate_hz, {{"C4", "uV"}}, options});
  const std::vector<double>& scalp = input.signals[0].samples;
  for (std::size_t index = 0; index < scalp.size(); ++index) {
    by_marker->set_gz(index / period < 20 ? 1 : 6);
    by_marker->push(std::vector{scalp[index], input.signals[2].samples[index]});
    if (index % period != 0) continue;
    by_event->set_gz(index / period < 20 ? 1 : 6);
    by_event->push(std::span(scalp).subspan(index, period));
    by_event->add_event((static_cast<double>(index) + period / 2.0) / rate_hz, "1");
  }
  Options split = options;
  split["event_s"] = "4";
  const double offline_ms = analyze(input, split).result.table("series").number(1, "shift_ms");
  EXPECT_NEAR(offline_ms, 0.3, 0.1);
  EXPECT_EQ(by_marker->summary().readings.at(0).value, offline_ms);
  EXPECT_EQ(by_event->summary().readings.at(0).value, offline_ms);

  by_event->push(std::vector<double>(60'000));
  EXPECT_EQ(by_event->summary().warning, "no stimulus");
}

TEST(RunSheet, IsShownCheckedAndGivesTheTimeOfTheEvent) {
  Input input = median_nerve({.sweeps = 10});
  input.metadata = {{"first_motion_s", "1"}, {"weight_kg", "130"}, {"cockpit", "a"}};
  const Result result = analyze(input, {}).result;
  EXPECT_EQ(result.table("run_sheet").rows.size(), 2U);
  EXPECT_EQ(result.table("segments").text(1, "segment"), "after");
  EXPECT_THAT(result.warnings, ::testing::ElementsAre(::testing::HasSubstr("weight_kg is 130")));
  EXPECT_REFUSAL(check_sheet_entry("weight_kg", "heavy"), "a number in kg");
  EXPECT_REFUSAL(check_sheet_entry("weight", "80"), "choose from");
}

}  // namespace
}  // namespace bioconaid::monitors::evoked
