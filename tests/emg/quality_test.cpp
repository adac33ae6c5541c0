#include "tests/emg/signals.hpp"

namespace bioconaid::emg {
namespace {

/// The verdict on the last second of a strain that is spoilt from its first second on.
template <typename Change>
void expect_flagged(Quality expected, Change change) {
  for (const double rate_hz : {250.0, 1000.0, 10000.0}) {
    SortieView take({rate_hz, 1}, {{1, 3}}, {.ecg_mv = 0});
    take.spoil(0, 1, change);
    const auto readings = take.readings();
    EXPECT_TRUE(readings[take.format.samples_lasting(0.9)].straining());
    for (const Reading& reading : std::span(readings).last(take.format.samples_lasting(1))) {
      ASSERT_EQ(name(reading.quality), name(expected)) << rate_hz << " Hz";
      ASSERT_EQ(reading.emg_v, 0);
    }
  }
}

TEST(Quality, AStuckSignalIsFlat) {
  expect_flagged(Quality::flat, [](double, double) { return 0.2; });
}

TEST(Quality, CutPeaksAreClipped) {
  expect_flagged(Quality::clipped, [](double value, double) { return std::clamp(5 * value, -1.3, 1.3); });
}

TEST(Quality, HumManyTimesTheStrainIsMains) {
  expect_flagged(Quality::mains, [](double value, double time_s) { return value + 10 * sine(60.05, time_s); });
}

TEST(Quality, FarMoreThanAMaximalStrainIsAnArtefact) {
  SortieView take({}, {{1, 2}}, {.ecg_mv = 0, .hum_mv = 0});
  take.spoil(0, 1, [](double value, double) { return 8 * value; });
  EXPECT_EQ(take.readings().back().quality, Quality::artefact);
}

TEST(Quality, ValuesThatAreNotNumbersAreAnArtefact) {
  expect_flagged(Quality::artefact, [](double, double) { return NAN; });
}

TEST(Quality, ALoneBadValueIsBridgedAndALongGapIsRecoveredFrom) {
  SortieView take({}, {{1, 4}});
  take.values[0] = NAN;
  take.values[500] = INFINITY;
  take.values[700] = -1e300;
  std::fill_n(&take.values[1000], 1000, NAN);
  const auto readings = take.readings();
  EXPECT_TRUE(std::ranges::all_of(std::span(readings).subspan(300, 700), &Reading::straining));
  EXPECT_TRUE(std::ranges::all_of(std::span(readings).last(1000), &Reading::straining));
  EXPECT_TRUE(std::ranges::all_of(readings, [](auto r) { return std::isfinite(r.envelope + r.emg_v); }));
}

TEST(Quality, OneWildValueDoesNotHideClippingForEver) {
  SortieView take({}, {{1, 6}});
  take.spoil(0, 0, [](double value, double) { return std::min(value, 0.1); });
  take.values[100] = 50;
  EXPECT_EQ(take.readings().back().quality, Quality::clipped);
}

TEST(Quality, ACoarseConverterIsNotTakenForClipping) {
  for (const double rate_hz : {250.0, 1000.0, 10000.0}) {
    SortieView take({rate_hz, 1}, {{0, 5}, {1, 5}});
    take.spoil(0, 0, [](double value, double) { return std::round(value / 0.01) * 0.01; });
    const auto readings = take.readings();
    const auto settled = std::span(readings).subspan(take.format.samples_lasting(0.3));
    EXPECT_EQ(std::ranges::count(settled, Quality::good, &Reading::quality), settled.size()) << rate_hz;
  }
}

TEST(Quality, AStrainOutOfAPerfectlyStillRestLosesNoTime) {
  SortieView take({}, {{0, 2}, {1, 1}}, {.rest_rms_mv = 0, .ecg_mv = 0, .hum_mv = 0});
  const auto readings = take.readings();
  EXPECT_EQ(readings[1999].quality, Quality::flat);
  EXPECT_TRUE(readings[2060].straining());
}

TEST(Quality, ADeadElectrodeAmongGoodOnesCostsNothing) {
  SortieView take({1000, 3}, {{1, 3}});
  take.spoil(0, 1, [](double, double) { return 0; });
  const auto readings = take.readings();
  EXPECT_EQ(readings.back().quality, Quality::good);
  EXPECT_GT(mean_v(std::span(readings).last(1000)), 2.7);
}

TEST(Quality, AnUncalibratedStrainHasAnEnvelopeButEarnsNothing) {
  const SortieView take({}, {{1, 1}});
  std::vector<Reading> readings(1000);
  Chain(take.format).process(take.values, readings);
  EXPECT_EQ(readings.front().quality, Quality::settling);
  EXPECT_EQ(readings.back().quality, Quality::uncalibrated);
  EXPECT_GT(readings.back().envelope, 0.1);
  EXPECT_EQ(peak_v(readings), 0);
}

}  // namespace
}  // namespace bioconaid::emg
