#include <edflib.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "lib/formats/edf/edf_writer.hpp"
#include "tests/lib/formats/reading.hpp"

namespace bioconaid::formats {
namespace {

/// What libedf makes of a file; nothing if it refuses it.
std::optional<Recording> read_with_libedf(const std::filesystem::path& path) {
  const auto header = std::make_unique<edf_hdr_struct>();
  if (edfopen_file_readonly(path.c_str(), header.get(), EDFLIB_READ_ALL_ANNOTATIONS) != 0) return std::nullopt;
  constexpr double ticks_per_s = EDFLIB_TIME_DIMENSION;
  Recording recording;
  for (int i = 0; i < header->edfsignals; ++i) {
    const edf_param_struct& stated = header->signalparam[i];
    Signal signal{stated.label, stated.physdimension,
                  stated.smp_in_datarecord * ticks_per_s / static_cast<double>(header->datarecord_duration)};
    signal.name.erase(signal.name.find_last_not_of(' ') + 1);
    signal.samples.resize(stated.smp_in_file);
    edfread_physical_samples(header->handle, i, static_cast<int>(stated.smp_in_file), signal.samples.data());
    recording.signals.push_back(signal);
  }
  for (int i = 0; i < header->annotations_in_file; ++i) {
    edf_annotation_struct annotation{};
    edf_get_annotation(header->handle, i, &annotation);
    recording.annotations.push_back(
        {static_cast<double>(annotation.onset) / ticks_per_s, std::atof(annotation.duration), annotation.annotation});
  }
  std::stable_sort(recording.annotations.begin(), recording.annotations.end(),
                   [](auto& a, auto& b) { return a.time_s < b.time_s; });
  edfclose_file(header->handle);
  return recording;
}

/// Each signal and annotation of `expected` is in `actual`, which may go on longer.
void expect_contains(const Recording& actual, const Recording& expected, double tolerance) {
  ASSERT_GE(actual.signals.size(), expected.signals.size());
  for (std::size_t i = 0; i < expected.signals.size(); ++i) {
    const Signal& signal = expected.signals[i];
    EXPECT_EQ(actual.signals[i].name, signal.name);
    EXPECT_NEAR(actual.signals[i].rate_hz, signal.rate_hz, 1e-6 * signal.rate_hz);
    ASSERT_GE(actual.signals[i].samples.size(), signal.samples.size());
    EXPECT_TRUE(std::equal(signal.samples.begin(), signal.samples.end(), actual.signals[i].samples.begin(),
                           [&](double a, double b) { return std::abs(a - b) <= tolerance; }))
        << signal.name;
  }
  ASSERT_EQ(actual.annotations.size(), expected.annotations.size());
  for (std::size_t i = 0; i < expected.annotations.size(); ++i) {
    EXPECT_EQ(actual.annotations[i].text, expected.annotations[i].text);
    EXPECT_NEAR(actual.annotations[i].time_s, expected.annotations[i].time_s, 1e-6);
    EXPECT_NEAR(actual.annotations[i].duration_s, expected.annotations[i].duration_s, 1e-6);
  }
}

Recording short_sortie(double rate_hz) {
  Recording recording{.signals = {{"gz", "g", rate_hz}, {"state", "", rate_hz / 2, {3, 3, 3}}}};
  for (int i = 0; i < 250; ++i) recording.signals[0].samples.push_back(3 + 6 * std::sin(i / 10.0));
  for (int i = 0; i < 300; ++i)
    recording.annotations.push_back({i / 200.0, i % 2 * 0.25, "Grauschleier über" + repeated("x", i % 60)});
  return recording;
}

std::string as_edf(const Recording& recording) {
  const ScratchFolder folder;
  write_edf(folder.path() / "a.edf", recording);
  return testing::read_file(folder.path() / "a.edf");
}

TEST(Edf, RealFilesReadAsLibedfReadsThem) {
  SKIP_WITHOUT_SHARED_DATA();
  for (const char* file : {"edf/edfio/short_psg.edf", "edf/edfio/short_psg.bdf", "edf/mne/SC4001EC-Hypnogram.edf",
                           "edf/mne/subsecond_starttime.edf", "edf/opensignals/supine_1min.edf",
                           "edf/pyedflib/test_utf8.edf", "eeg/eegmat/Subject00_2.edf"}) {
    SCOPED_TRACE(file);
    const auto reference = read_with_libedf(shared_data(file));
    ASSERT_TRUE(reference);
    expect_contains(read_signals(shared_data(file)), reference.value_or(Recording{}), 1e-6);
  }
}

TEST(Edf, BiosemiStatusIsItsTriggerCodes) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto path = shared_data("edf/mne/test_bdf_stim_channel.bdf");
  expect_contains(read_with_libedf(path).value_or(Recording{}), read_signals(path), 1e-6);
  const std::vector<double> codes = read_signals(path, {.channels = {"status"}}).signals.at(0).samples;
  EXPECT_THAT(std::vector(codes.begin() + 241, codes.begin() + 244), ElementsAre(0, 4, 0));
  EXPECT_EQ(codes.at(310), 2);
}

TEST(Edf, NihonKohdenFileOpensThoughLibedfRefusesIt) {
  SKIP_WITHOUT_SHARED_DATA();
  EXPECT_FALSE(read_with_libedf(shared_data("edf/mne/MB0400FU.EDF")));
  const Recording recording = read_signals(shared_data("edf/mne/MB0400FU.EDF"));
  EXPECT_EQ(recording.signals.size(), 25U);
  EXPECT_EQ(recording.signals.at(0).samples.size(), 29U * 200);
  ASSERT_EQ(recording.annotations.size(), 2U);
  EXPECT_EQ(recording.annotations[1].text, "A1+A2 OFF");
  EXPECT_EQ(recording.annotations[1].time_s, 1.14);
}

TEST(Edf, PhysioNetFileOpensThoughLibedfRefusesIt) {
  SKIP_WITHOUT_SHARED_DATA();
  EXPECT_FALSE(read_with_libedf(shared_data("eeg/eegmmidb/S003R01.edf")));
  const Recording recording = read_signals(shared_data("eeg/eegmmidb/S003R01.edf"), {.channels = {"O1"}});
  EXPECT_EQ(recording.signals.at(0).name, "O1..");
  EXPECT_EQ(recording.signals.at(0).samples.size(), 61U * 160);
  EXPECT_EQ(recording.annotations.at(0).duration_s, 60.2);
}

// The header gives 0 to 100 for both ranges, and the first numbers stored are -13 and -7. libedf clips them to 0.
TEST(Edf, ValuesBeyondTheStatedRangeAreKeptAtEachRate) {
  SKIP_WITHOUT_SHARED_DATA();
  const Recording recording = read_signals(shared_data("edf/mne/test_reduced.edf"));
  ASSERT_EQ(recording.signals.size(), 139U);
  EXPECT_EQ(recording.signals[0].samples.at(0), -13);
  EXPECT_EQ(recording.signals[1].samples.at(0), -7);
  EXPECT_EQ(recording.signals[0].rate_hz, 1);
  EXPECT_EQ(recording.signals[138].rate_hz, 512);
}

TEST(Edf, WrittenFileSatisfiesLibedfAndLosesNoAnnotation) {
  const ScratchFolder folder;
  for (const double rate_hz : {100.0, 62.5, 51.203}) {
    SCOPED_TRACE(rate_hz);
    const Recording sortie = short_sortie(rate_hz);
    write_edf(folder.path() / "a.edf", sortie, 1700000000);
    const double half_step = 12.001 / 65535 / 2;
    expect_contains(read_with_libedf(folder.path() / "a.edf").value_or(Recording{}), sortie, half_step);
    expect_contains(read_signals(folder.path() / "a.edf"), sortie, half_step);
  }
  EXPECT_EQ(testing::read_file(folder.path() / "a.edf").substr(168, 16), "14.11.2322.13.20");
}

TEST(Edf, WriterReportsWhatItCannotWrite) {
  EXPECT_THAT(refusal([] {
                as_edf({.signals = {{"gz", "g", 10, {1, std::nan("")}}}});
              }),
              HasSubstr("\"gz\" needs a rate and finite"));
  EXPECT_THAT(refusal([] { as_edf({.signals = {{"gz", "g", 10, {1, 1e9}}}}); }), HasSubstr("eight digits"));
  const ScratchFolder folder;
  EXPECT_THROW(write_edf(folder.path() / "none" / "a.edf", short_sortie(100)), std::runtime_error);
}

TEST(Edf, DiscontinuousRecordsKeepTheirTimes) {
  std::string bytes = as_edf({.signals = {{"x", "", 2, {0, 0, 10, 10}}}});
  bytes.replace(bytes.find("EDF+C"), 5, "EDF+D");
  bytes.replace(bytes.find("+1\x14"), 2, "+3");
  const Recording recording = signals_of(bytes);
  EXPECT_THAT(recording.signals.at(0).samples, ::testing::Pointwise(DoubleNear(1e-9), {0, 0, 2, 4, 6, 8, 10, 10}));
  ASSERT_EQ(recording.annotations.size(), 1U);
  EXPECT_EQ(recording.annotations[0].time_s, 1);
  EXPECT_EQ(recording.annotations[0].duration_s, 2);
}

TEST(Edf, FileCutShortGivesWhatItHolds) {
  const std::string bytes = as_edf(short_sortie(100));
  const Recording recording = signals_of(bytes.substr(0, bytes.size() - 1));
  EXPECT_EQ(recording.signals.at(0).samples.size(), 200U);
  EXPECT_THAT(joined(recording.notes), HasSubstr("2 of 3 data records"));
  EXPECT_THAT(signals_refusal(bytes.substr(0, 300)), HasSubstr("header is cut short"));
  EXPECT_THAT(signals_refusal(bytes, {{.rate_hz = 250}}), HasSubstr("leave out --rate-hz"));
}

}  // namespace
}  // namespace bioconaid::formats
