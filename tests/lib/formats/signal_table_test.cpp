#include "tests/lib/formats/reading.hpp"

namespace bioconaid::formats {
namespace {

std::vector<std::string> signal_names(const Recording& recording) {
  std::vector<std::string> names;
  for (const Signal& signal : recording.signals) names.push_back(signal.name);
  return names;
}

/// A table whose value is its row number. A negative time leaves the row out.
template <typename TimeOfRow>
std::string ramp_table(int rows, TimeOfRow time_s) {
  std::string text = "time_s,x\n";
  for (int row = 0; row < rows; ++row) {
    if (time_s(row) >= 0) text += std::to_string(time_s(row)) + "," + std::to_string(row) + "\n";
  }
  return text;
}

TEST(SignalTable, TimeCounterAndMarkerComeOnlyByName) {
  const char* text = "Index,time_ms,EMG left (µV),EMG right [mV],Marker0\n0,-4,1,2,\n1,-2,3,4,7\n2,0,5,6,\n";
  const Recording all = signals_of(text);
  EXPECT_THAT(signal_names(all), ElementsAre("EMG left", "EMG right"));
  EXPECT_EQ(all.signals[0].unit, "uV");
  EXPECT_EQ(all.signals[0].rate_hz, 500);
  EXPECT_EQ(all.start_s, -0.004);
  const Recording some = signals_of(text, {.channels = {"2", "left", "marker"}});
  EXPECT_THAT(signal_names(some), ElementsAre("EMG right", "EMG left", "Marker0"));
  EXPECT_THAT(some.signals[2].samples, ElementsAre(0, 7, 0));
  EXPECT_THAT(signals_refusal(text, {.channels = {"emg"}}), HasSubstr("fits \"EMG left\", \"EMG right\""));
  EXPECT_THAT(signals_refusal(text, {.channels = {"3"}}), HasSubstr("no channel 3"));
}

TEST(SignalTable, RateMustComeFromSomewhere) {
  EXPECT_THAT(signals_refusal("800\n810\n"), HasSubstr("--rate-hz"));
  EXPECT_EQ(signals_of("800\n810\n", {.needs_rate = false}).signals.at(0).rate_hz, 0);
  EXPECT_EQ(signals_of("Sampling rate: 2 kHz\n\nEMG\n800\n810\n").signals.at(0).rate_hz, 2000);
  EXPECT_THAT(signals_of("time_s,rr_ms\n0.8,800\n1.9,1100\n2.6,700\n", {.needs_rate = false}).signals.at(0).samples,
              ElementsAre(800, 1100, 700));
}

TEST(SignalTable, DroppedRowsAreFilledSoThatLaterSamplesKeepTheirTime) {
  const Recording recording =
      signals_of(ramp_table(1000, [](int row) { return row >= 400 && row < 403 ? -1 : row / 250.0; }));
  const Signal& signal = recording.signals.at(0);
  EXPECT_EQ(signal.rate_hz, 250);
  ASSERT_EQ(signal.samples.size(), 1000U);
  EXPECT_DOUBLE_EQ(signal.samples[401], 401);
  EXPECT_EQ(signal.samples[999], 999);
  ASSERT_EQ(recording.annotations.size(), 1U);
  EXPECT_DOUBLE_EQ(recording.annotations[0].time_s, 1.6);
  EXPECT_DOUBLE_EQ(recording.annotations[0].duration_s, 0.012);
}

TEST(SignalTable, StampsThatComeInPacketsLeaveTheSamplesAlone) {
  const Signal signal = signals_of(ramp_table(2400, [](int row) { return (row - row % 12) / 256.0; })).signals.at(0);
  EXPECT_EQ(signal.rate_hz, 256);
  ASSERT_EQ(signal.samples.size(), 2400U);
  EXPECT_EQ(signal.samples[1234], 1234);
}

TEST(SignalTable, RateThatChangesIsResampled) {
  const Recording recording =
      signals_of(ramp_table(401, [](int row) { return row < 200 ? row / 100.0 : 2 + (row - 200) / 50.0; }));
  const Signal& signal = recording.signals.at(0);
  for (const std::size_t i : {50, 300}) {
    const double time_s = static_cast<double>(i) / signal.rate_hz;
    EXPECT_NEAR(signal.samples.at(i), time_s < 2 ? 100 * time_s : 200 + 50 * (time_s - 2), 1e-6);
  }
  EXPECT_THAT(joined(recording.notes), HasSubstr("resampled"));
}

TEST(SignalTable, MissingValuesAreFilledAndOtherWordsRefused) {
  EXPECT_THAT(signals_of("x\n1\nNaN\n3\n", {{.rate_hz = 1}}).signals.at(0).samples, ElementsAre(1, 2, 3));
  EXPECT_THAT(signals_refusal("x\n1\nlead off\n3\n", {{.rate_hz = 1}}), HasSubstr("in.txt:3: x is \"lead off\""));
  EXPECT_THAT(signals_refusal("time_s,x\n0,1\n1,1\n0,1\n"), HasSubstr("in.txt:4: time goes back"));
}

TEST(SignalTable, BitalinoFileGivesItsAnalogueChannelsAndNoticesLoss) {
  const Recording recording = signals_of(
      "# OpenSignals Text File Format\n"
      R"(# {"id": {"sensor": ["EMG", "RAW"], "column": ["nSeq", "I1", "A1", "A2"], "label": ["A1", "A2"], )"
      R"("sampling rate": 100, "resolution": [4, 1, 10, 6]}})"
      "\n# EndOfHeader\n14\t0\t510\t30\t\n15\t1\t511\t31\t\n0\t0\t512\t32\t\n3\t0\t513\t33\t\n",
      {.channels = {"A1", "2"}});
  EXPECT_THAT(signal_names(recording), ElementsAre("EMG", "A2"));
  EXPECT_THAT(recording.signals[0].samples, ElementsAre(510, 511, 512, 513));
  EXPECT_EQ(recording.signals[0].bits, 10);
  EXPECT_EQ(recording.signals[1].bits, 6);
  EXPECT_EQ(recording.signals[1].rate_hz, 100);
  EXPECT_THAT(joined(recording.notes), HasSubstr("samples were lost and what follows is early (line 7)"));
}

TEST(SignalTable, OldOpenBciFileHasNoRowOfNames) {
  const Recording recording = signals_of(
      "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 200.0 Hz\n"
      "0, 1.5, 2.5, 0.0, 0.0, 0.0, 12:00:53.329\n1, 3.5, 4.5, 0.0, 0.0, 0.0, 12:00:53.329\n");
  EXPECT_THAT(signal_names(recording), ElementsAre("EXG Channel 0", "EXG Channel 1"));
  EXPECT_THAT(recording.signals.at(1).samples, ElementsAre(2.5, 4.5));
  EXPECT_EQ(recording.signals.at(1).rate_hz, 200);
}

}  // namespace
}  // namespace bioconaid::formats
