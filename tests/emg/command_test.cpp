#include "emg/message.hpp"
#include "tests/emg/signals.hpp"
#include "tests/support/process.hpp"

namespace bioconaid::emg {
namespace {

using ::testing::HasSubstr;

class EmgCommand : public ::testing::Test {
 protected:
  EmgCommand() {
    const SyntheticRecording recording({500, 1}, {{0, 2}, {1, 2}, {0, 1}});
    std::string text = "time_s,abdomen,knee_angle\n";
    for (std::size_t i = 0; i < recording.values.size(); ++i) {
      text += message(static_cast<double>(i) / 500, ",", recording.values[i], ",", i % 90, "\n");
    }
    file = folder.write("strain.csv", text).string();
  }

  testing::Outcome run(std::vector<std::string> flags) {
    flags.insert(flags.begin(), {"emg", file});
    return testing::run_bioconaid(flags);
  }

  testing::ScratchFolder folder;
  std::string file;
};

TEST_F(EmgCommand, PrintsARowASampleAndSaysThatItCalibratedItself) {
  const auto [exit_code, out, err] = run({});
  ASSERT_EQ(exit_code, 0) << err;
  EXPECT_THAT(out, ::testing::StartsWith("time_s,envelope,emg_v,straining\n0.000000,0,0.000000,0\n0.002000,"));
  EXPECT_EQ(std::ranges::count(out, '\n'), 2501);
  EXPECT_THAT(err, HasSubstr("calibrated from the recording itself"));
  EXPECT_THAT(err, HasSubstr("1 burst;"));
}

TEST_F(EmgCommand, TakesACalibrationAsTimesOrAsLevels) {
  const auto by_time = run({"--rest-s", "0,2", "--strain-s", "2,4", "--quality"});
  EXPECT_THAT(by_time.err, HasSubstr("1 burst;"));
  EXPECT_THAT(by_time.err, ::testing::Not(HasSubstr("recording itself")));
  EXPECT_THAT(by_time.out, HasSubstr(",1,good\n"));
  EXPECT_THAT(run({"--rest-level", "0.01", "--strain-level", "5"}).err, HasSubstr("0 bursts;"));
}

TEST_F(EmgCommand, BadInputExitsTwoWithTheFileAndTheCause) {
  for (const auto& [flags, words] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"--rate-hz", "100"}, "expected 250 to 10000"},
           {{"--rest-s", "0,1", "--strain-s", "1,2"}, "no strain distinct from rest"},
           {{"--rest-level", "1,1", "--strain-level", "9"}, "a value for every channel"},
           {{"--rest-level", "1,1", "--strain-level", "9,9"}, "the signal has 1"}}) {
    const auto outcome = run(flags);
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, ::testing::AllOf(HasSubstr("strain.csv: "), HasSubstr(words)));
  }
}

}  // namespace
}  // namespace bioconaid::emg
