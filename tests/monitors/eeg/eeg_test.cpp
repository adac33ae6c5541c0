#include <cmath>
#include <numbers>
#include <random>

#include "monitors/eeg/analysis.hpp"
#include "monitors/eeg/stored.hpp"
#include "monitors/monitor.hpp"
#include "tests/monitors/refusal.hpp"
#include "tests/support/files.hpp"

namespace bioconaid::monitors::eeg {
namespace {

constexpr double rate_hz = 128;

double wave(double hz, double time_s) { return std::sin(2 * std::numbers::pi * hz * time_s); }

/// Two channels that share a rhythm of 20 uV, at 10 Hz while alert and at 5 Hz from `drowsy_s` on, in noise of their
/// own.
Input scalp(double length_s, double drowsy_s, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::normal_distribution<double> noise(0, 4);
  Input input{.name = "scalp", .signals = {{"O1", "uV", rate_hz}, {"O2", "uV", rate_hz}}};
  for (int index = 0; index < length_s * rate_hz; ++index) {
    const double time_s = index / rate_hz;
    for (Signal& signal : input.signals)
      signal.samples.push_back(20 * wave(time_s < drowsy_s ? 10 : 5, time_s) + noise(random));
  }
  input.segments = by_marks(std::vector<Mark>{{0, 0, "alert"}, {drowsy_s, 0, "drowsy"}}, 0, length_s);
  return input;
}

Summary stream(const Input& input, const Options& options, std::size_t chunk) {
  const auto monitor = make_monitor({"eeg", rate_hz, {{"O1", "uV"}, {"O2", "uV"}}, options});
  std::vector<double> samples;
  for (std::size_t index = 0; index < input.signals[0].samples.size(); ++index) {
    for (const Signal& signal : input.signals) samples.push_back(signal.samples[index]);
    if ((index + 1) % chunk == 0) monitor->push(std::exchange(samples, {}));
  }
  monitor->push(samples);
  return monitor->summary();
}

std::string sample_file(const std::string& name) {
  return testing::read_file(testing::source_file("tests/monitors/eeg/" + name));
}

TEST(Eeg, ARhythmHasItsPowerFrequencyAndCoherence) {
  const Result result = analyze(scalp(60, 60), {}).result;
  const Table& bands = result.table("bands");
  ASSERT_EQ(bands.text(2, "band"), "alpha");
  EXPECT_NEAR(bands.number(2, "power_uv2"), 200 + 16 * 5 / 64.0, 4);
  EXPECT_NEAR(bands.number(2, "mean_hz"), 10, 0.02);
  // White noise: 16 uV² over 64 Hz, and a uniform band's deviation is its width over the root of 12.
  EXPECT_NEAR(bands.number(3, "power_uv2"), 16 * 12.5 / 64, 0.3);
  EXPECT_NEAR(bands.number(3, "bandwidth_hz"), 2 * 12.5 / std::sqrt(12), 0.3);
  EXPECT_GT(result.table("coherence").number(0, "alpha"), 0.98);
  EXPECT_LT(result.table("coherence").number(0, "beta"), 0.15);
}

TEST(Eeg, EachArtefactCostsItsOwnEpochAndNoOther) {
  Input input = scalp(32, 32);
  std::vector<double>& samples = input.signals[1].samples;
  samples[1020] = 7e5;
  std::fill_n(samples.begin() + 1600, 100, 3.0);
  for (int index = 0; index < 512; ++index) samples[2560 + index] += 40 * wave(40, index / rate_hz);
  for (int index = 0; index < 4096; ++index)
    input.signals[0].samples[index] += 5e4 + index + 300 * wave(50, index / rate_hz);
  input.annotations.push_back({29, 0.1, "gap"});
  const Table epochs = analyze(input, {}).result.table("epochs");
  std::vector<std::string> faults;
  for (std::size_t row = 0; row < epochs.rows.size(); ++row) faults.push_back(epochs.text(row, "fault"));
  EXPECT_THAT(faults, ::testing::ElementsAre("", "large", "", "flat", "", "muscle", "", "lost"));
  EXPECT_REFUSAL(analyze(input, {{"reject_uv", "5"}}), "all 8 epochs are rejected");
}

TEST(Eeg, TwiceTheAmplitudeDepartsSixDecibelsFromASavedBaseline) {
  Input input = scalp(40, 40);
  const std::string baseline = analyze(input, {}, {.baseline = true}).baseline_json;
  for (double& sample : input.signals[1].samples) sample *= 2;
  const Table departures = analyze(input, {{"baseline", baseline}}).result.table("departures");
  EXPECT_NEAR(departures.number(0, "alpha_db"), 0, 1e-9);
  EXPECT_NEAR(departures.number(1, "alpha_db"), 6.0206, 1e-4);
}

TEST(Eeg, AGroupBaselineWeighsEachRecordingTheSame) {
  Input input = scalp(80, 80);
  input.segments = {{"short", 0, 8}, {"long", 8, 80}};
  for (std::size_t index = 0; index < 1024; ++index) input.signals[0].samples[index] /= 10;
  const Baseline baseline = parse_baseline(analyze(input, {}, {.baseline = true}).baseline_json);
  ASSERT_EQ(baseline.measures.at(6).band, "alpha");
  EXPECT_NEAR(baseline.means[6], 10 * std::log10(200) - 10, 0.2);
}

TEST(Eeg, LabelsThatMeanNothingScoreNoBetterThanChanceWhenHeldOut) {
  // With 72 measures and 24 epochs, a selection that saw the held-out epochs would score near 100 %.
  double percent = 0;
  for (unsigned seed = 1; seed <= 6; ++seed) {
    Input input = scalp(96, 96, seed);
    for (const Signal& more : scalp(96, 96, seed + 100).signals)
      input.signals.push_back({more.name + "b", "uV", rate_hz, more.samples});
    input.segments = {{"a", 0, 48}, {"b", 48, 96}};
    percent += analyze(input, {}, {.classifier = true}).result.table("held_out").number(2, "correct_percent") / 6;
  }
  EXPECT_NEAR(percent, 50, 12);
}

TEST(Eeg, ATrainedClassifierWarnsAtTheSameTimeLiveAndOffline) {
  const Options options{{"classifier", analyze(scalp(120, 60), {}, {.classifier = true}).classifier_json}};
  EXPECT_EQ(stream(scalp(24, 20, 2), options, 64).warning, "");

  const Input flight = scalp(40, 20, 2);
  EXPECT_EQ(analyze(flight, options).result.table("drowsiness").number(0, "from_s"), 28);
  const Summary live = stream(flight, options, 1);
  EXPECT_EQ(live.status, "drowsy");
  EXPECT_EQ(live.warning, "drowsiness");
  EXPECT_EQ(live.events.at(0).time_s, 28);
  EXPECT_EQ(stream(flight, options, 777).readings.at(1).value, live.readings.at(1).value);
}

TEST(Eeg, ADeadElectrodeIsNamedLive) {
  Input input = scalp(12, 12);
  std::ranges::fill(input.signals[1].samples, std::nan(""));
  EXPECT_EQ(stream(input, {}, 100).warning, "no usable EEG; check O2");
}

TEST(Eeg, FilesOfVersion1StillWork) {
  const Options options{{"classifier", sample_file("classifier_v1.json")},
                        {"baseline", sample_file("baseline_v1.json")}};
  const Result result = analyze(scalp(40, 20), options).result;
  EXPECT_EQ(result.table("states").number(0, "share_percent"), 100);
  EXPECT_EQ(result.table("states").number(3, "share_percent"), 100);
  EXPECT_NEAR(result.table("departures").number(0, "alpha_z"), (10 * std::log10(201) - 17) / 2, 0.1);
}

TEST(Eeg, AFileThatDoesNotFitIsRefused) {
  const std::string good = sample_file("classifier_v1.json");
  const auto use = [&](const std::string& from, const std::string& to, Options options = {}) {
    options["classifier"] = std::string(good).replace(good.find(from), from.size(), to);
    return analyze(scalp(8, 8), options);
  };
  EXPECT_REFUSAL(use("\"version\": 1", "\"version\": 2"), "version 2");
  EXPECT_REFUSAL(use("EEG classifier", "EEG baseline"), "--save-classifier");
  EXPECT_REFUSAL(use("[23, 0]", "[23]"), "a value for each measure");
  EXPECT_REFUSAL(use("[23, 0]", "[23"), "parse error at line");
  EXPECT_REFUSAL(use("[23, 0]", std::string(100'000, '[')), "nested");
  EXPECT_REFUSAL(use("O1", "Fz"), "the lead \"Fz\"");
  EXPECT_REFUSAL(use("alpha", "gamma"), "gamma");
  EXPECT_REFUSAL(use("O1", "O1", {{"epoch_s", "10"}}), "epochs of 4 s");
}

}  // namespace
}  // namespace bioconaid::monitors::eeg
