#include <algorithm>
#include <cmath>

#include "tests/lib/formats/reading.hpp"

// Expected values are from the files' own text and headers, and from their publishers.

namespace bioconaid::formats {
namespace {

class RealFiles : public ::testing::Test {
  void SetUp() override { SKIP_WITHOUT_SHARED_DATA(); }
};

WholeProfile real_flight(const std::string& file, const ProfileOptions& options = {}) {
  return read_all(open_profile(shared_data("flight/" + file), options));
}

double peak_g(const WholeProfile& profile, double until_s = 1e9) {
  double peak = -30;
  for (const ProfileRow& row : profile.rows) peak = row.time_s < until_s ? std::max(peak, row.gz) : peak;
  return peak;
}

TEST_F(RealFiles, DerivedGFollowsJsbsimsOwn) {
  const WholeProfile truth = real_flight("f16/f16_jsbsim.csv");
  const WholeProfile derived = real_flight("f16/f16_same_flight.acmi");
  ASSERT_EQ(truth.rows.size(), 5101U);
  ASSERT_EQ(derived.rows.size(), 851U);
  EXPECT_EQ(truth.rows[0].gz, 0.763644503778683981);
  double squares = 0;
  for (std::size_t i = 0; i < derived.rows.size(); ++i)
    squares += std::pow(derived.rows[i].gz - truth.rows[6 * i].gz, 2);
  const double rms_g = std::sqrt(squares / 851);
  std::printf("derived G is %.3f G RMS from JSBSim's\n", rms_g);
  EXPECT_LT(rms_g, 0.15);
}

TEST_F(RealFiles, FlightTestOpensWithoutFlags) {
  const WholeProfile profile = real_flight("t38/Rollercoasters_20240821.csv");
  EXPECT_NEAR(peak_g(profile), 2.47, 0.005);
  EXPECT_NEAR(profile.rows.back().time_s, 2467.8 - 709.2, 1e-6);
  EXPECT_THAT(profile.notes, HasSubstr("4 times"));
}

TEST_F(RealFiles, DcsFightersPullWhatFightersPull) {
  const std::string combat = "tacview/Tacview-20230620-222105-DCS-PG-AA-Trainer-Modern-v2.6.zip.acmi";
  EXPECT_THAT(refusal([&] { real_flight(combat); }), AllOf(HasSubstr("16 aircraft"), HasSubstr("9903  F-16C_50")));
  EXPECT_NEAR(peak_g(real_flight(combat, {.object = "203"}), 440), 8.1, 0.6);  // Its track ends in a crash.
  EXPECT_NEAR(peak_g(real_flight(combat, {.object = "9903"})), 8.5, 0.6);
  EXPECT_NEAR(real_flight("tacview/wire_1_01_FA18C.zip.acmi").rows.at(2).gz, std::sqrt(2),
              0.15);  // 45 degrees of bank.
}

TEST_F(RealFiles, AccelerometerLogsNeedOnlyTheirAxis) {
  EXPECT_EQ(real_flight("coasters/gatekeeper/accelerometer_log.txt", {.gz_column = "y"}).points.at(0),
            std::pair(0.034, 0.79));
  EXPECT_NEAR(real_flight("coasters/kanonen/accelerometer_log.txt", {.gz_column = "y"}).rows.at(0).gz,
              9.349577 / 9.80665, 1e-6);
  EXPECT_NEAR(real_flight("coasters/gatekeeper/accelerometer_log.txt", {.gz_column = "x,y,z"}).rows.at(0).gz, 1.0326,
              1e-4);
}

TEST_F(RealFiles, SignalsHaveTheirNamesRatesAndValues) {
  struct Expected {
    const char* file;
    std::size_t signals;
    const char* name;
    const char* unit;
    double rate_hz;
    std::size_t samples;
    double first;
  };
  for (const Expected& expected : std::vector<Expected>{
           {"emg/biosppy/emg_1.txt", 1, "EMG", "counts", 1000, 63880, 2034},
           {"emg/opensignals/emg_1000_hz_16_bits_solo.txt", 1, "EMG", "counts", 1000, 87600, 32960},
           {"emg/uci_lower_limb/5Nmar.txt", 5, "RF", "mV", 1000, 6563, 0.0037},
           {"emg/uci_lower_limb/5Nsen.txt", 5, "RF", "mV", 1000, 13480, 0.0007},
           {"ecg/opensignals/supine_1min.txt", 1, "ECG", "counts", 1000, 60000, 27764},
           {"ecg/biosppy/rri.txt", 1, "RRI", "ms", 0, 480, 601.5625},
           {"ecg/mitdb/100.hea", 2, "MLII", "mV", 360, 650000, (995 - 1024) / 200.0},
           {"ecg/abp_resp/03700181.hea", 3, "MCL1", "mV", 500, 300000, 67 / 2963.77},
           {"eeg/openbci/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt", 8, "EXG Channel 0", "uV", 250, 22490, 61379.36},
           {"eeg/eye_state/eeg-eye-state.csv", 14, "AF3", "", 0, 14980, 4329.23},
           {"eeg/dreams_sleep/Hypnogram_excerpt1.txt", 1, "Hypnogram", "", 0, 360, 5},
           {"evoked/median_nerve/SEP_converted.csv", 100, "trial1", "", 5000, 5000, 29},
           {"evoked/muse_n170/data_2017-09-13-15.30.01.csv", 5, "TP9", "", 256, 30732, 34.668},
           {"impedance/icg/EcgIcg_Sample_1_N_first120s_converted.csv", 2, "ecg_mV", "mV", 1000, 120000, 0.1105},
       }) {
    SCOPED_TRACE(expected.file);
    const Recording recording = read_signals(shared_data(expected.file), {.needs_rate = expected.rate_hz > 0});
    ASSERT_EQ(recording.signals.size(), expected.signals);
    const Signal& signal = recording.signals[0];
    EXPECT_EQ(signal.name, expected.name);
    EXPECT_EQ(signal.unit, expected.unit);
    EXPECT_NEAR(signal.rate_hz, expected.rate_hz, 0.05);
    EXPECT_EQ(signal.samples.size(), expected.samples);
    EXPECT_DOUBLE_EQ(signal.samples.at(0), expected.first);
    EXPECT_THAT(joined(recording.notes), Not(HasSubstr("warning")));  // For WFDB, the checksums agree.
  }
}

TEST_F(RealFiles, AnnotationFilesHoldThePublishedCounts) {
  const auto beats = read_signals(shared_data("ecg/mitdb/100.atr")).annotations;
  EXPECT_EQ(std::count_if(beats.begin(), beats.end(), [](const Annotation& a) { return a.beat; }), 2273);
  EXPECT_EQ(read_signals(shared_data("ecg/tilt/12726.anI")).annotations.size(), 22U);
  EXPECT_EQ(read_signals(shared_data("ecg/tilt/12726.wabp")).annotations.at(0).text, "? 110.6/49.7");
}

}  // namespace
}  // namespace bioconaid::formats
