#include <gmock/gmock.h>

#include <algorithm>
#include <csignal>
#include <sstream>

#include "sortie/rerun/rerun.hpp"
#include "tests/sortie/test_flight.hpp"
#include "tests/support/served.hpp"

namespace bioconaid {
namespace {

using ::testing::HasSubstr;
using testing::run_bioconaid;
using Words = std::vector<std::string>;

Words split(const std::string& text, char separator) {
  Words words;
  std::istringstream stream(text);
  for (std::string word; std::getline(stream, word, separator);) words.push_back(word);
  return words;
}

Words column(const std::string& csv, const std::string& name) {
  const Words lines = split(csv, '\n');
  const Words header = split(lines.at(0), ',');
  const auto index = std::ranges::find(header, name) - header.begin();
  Words cells;
  for (std::size_t i = 1; i < lines.size(); ++i) cells.push_back(split(lines[i], ',').at(index));
  return cells;
}

std::string worst_state(const std::string& csv) {
  for (const char* state : {"gloc", "blackout", "greyout"}) {
    if (csv.find(std::string(",") + state + ",") != std::string::npos) return state;
  }
  return "clear";
}

/// Replays in process and through the server, requires the same rows, and returns them.
std::string replay_both_ways(const testing::Served& server, const std::string& file, Words flags = {}) {
  flags.insert(flags.begin(), {"replay", file});
  const auto local = run_bioconaid(flags);
  flags.insert(flags.end(), {"--server", server.address});
  const auto remote = run_bioconaid(flags);
  EXPECT_EQ(local.exit_code, 0) << local.err;
  EXPECT_EQ(remote.exit_code, 0) << remote.err;
  EXPECT_TRUE(local.out == remote.out) << file;
  return remote.out;
}

TEST(Replay, ASortieWithGapsGivesWhatItsRerunInAReportGives) {
  const testing::ScratchFolder folder;
  sortie::Archive archive(folder.path());
  testing::TestFlight flight(archive, {}, {});
  for (const int lost_ticks : {300, 1500}) {
    flight.hold(2, {.gz = 6});
    flight.next_tick += lost_ticks;
  }
  flight.hold(5, {.gz = 6});
  const std::string file = flight.land();

  const Words pressures = column(replay_both_ways(testing::Served(), file), "pv_mmhg");
  ASSERT_EQ(pressures.size(), flight.flown.size());
  std::size_t row = 0;
  sortie::rerun(sortie::Reader(file), {}, [&](const sortie::Tick& tick) {
    ASSERT_EQ(tick.command, flight.flown[row].command);
    ASSERT_NEAR(std::stod(pressures[row++]), tick.command.pv_mmhg, 1e-6);
  });
}

TEST(Replay, AMeasuredSuitNeedsItsColumnInAnyLetterCase) {
  const auto outcome =
      run_bioconaid({"replay", testing::source_file("tests/profiles/turn_2g.csv"), "--suit", "Measured"});
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("a measured suit needs"));
}

struct Profile {
  const char* name;
  const char* relaxed;  ///< People grey out at 4.1 G and pass out at 5.4 (Cochran et al. 1954).
};

class ShippedProfile : public ::testing::TestWithParam<Profile> {};

INSTANTIATE_TEST_SUITE_P(Replay, ShippedProfile,
                         ::testing::Values(Profile{"turn_2g", "clear"}, Profile{"turn_2.92g", "clear"},
                                           Profile{"turn_5.76g", "gloc"}, Profile{"alternating_turns", "clear"},
                                           Profile{"chandelle", "clear"}, Profile{"lazy_eight", "clear"},
                                           Profile{"landing_pattern", "clear"}, Profile{"gradual_onset", "gloc"},
                                           Profile{"rapid_onset", "gloc"}, Profile{"simulated_combat", "gloc"}),
                         [](const auto& each) {
                           std::string name = each.param.name;
                           std::ranges::replace(name, '.', '_');
                           return name;
                         });

TEST_P(ShippedProfile, GivesTheSameRowsThroughAServerAndEndsClear) {
  const testing::Served server;
  const std::string file = testing::source_file(std::string("tests/profiles/") + GetParam().name + ".csv");
  const std::string rows = replay_both_ways(server, file, {"--tick-hz", "25"});
  EXPECT_EQ(worst_state(rows), GetParam().relaxed);
  EXPECT_EQ(column(rows, "state").back(), "clear");
  replay_both_ways(server, file, {"--preset", "listing", "--suit", "standard", "--strain", "ideal"});
}

TEST(Replay, SuitAndStrainingKeepSevenGClear) {
  const auto rows = replay_both_ways(testing::Served(), testing::source_file("tests/profiles/rapid_onset.csv"),
                                     {"--suit", "standard", "--strain", "ideal"});
  EXPECT_EQ(worst_state(rows), "clear");
}

TEST(Replay, TheF16FlightWithRealEmgIsTheSameThroughAServer) {
  SKIP_WITHOUT_SHARED_DATA();
  const auto rows = replay_both_ways(testing::Served(), testing::shared_data("flight/f16/f16_jsbsim.csv"),
                                     {"--emg", testing::shared_data("emg/opensignals/emg_1000_hz_16_bits_solo.txt")});
  const Words levels = column(rows, "emg_v");
  EXPECT_EQ(levels.size(), 8501);
  // The recording has about twenty bursts.
  EXPECT_GT(std::ranges::count_if(levels, [](const std::string& level) { return std::stod(level) > 0.7; }), 20 * 10);
}

TEST(Replay, PrintsThePromisedColumnsARowATickAndSaysWhatItAssumed) {
  const testing::ScratchFolder folder;
  const std::string plot = folder.path() / "plot.svg";
  const auto outcome = run_bioconaid(
      {"replay", folder.write("p.csv", "time_s,gz,suit_psi\n0,1,0\n120,5,4\n"), "--tick-hz", "2", "--plot", plot});
  EXPECT_THAT(outcome.out, ::testing::StartsWith("time_s,gz,pv_mmhg,pvc_mmhg,pvg_mmhg,pvs_mmhg,field_half_angle_deg,"
                                                 "brightness_center,brightness_side,redness,state"));
  ASSERT_EQ(column(outcome.out, "gz").size(), 241);
  EXPECT_EQ(column(outcome.out, "gz")[120], "3");
  EXPECT_NEAR(std::stod(column(outcome.out, "suit_mmhg")[120]), 103.43, 0.01);
  EXPECT_THAT(outcome.err, HasSubstr("suit measured, strain none"));
  EXPECT_THAT(testing::read_file(plot), HasSubstr("</svg>"));
}

TEST(Replay, BadInputExitsWithTwoAndNamesPlaceAndCause) {
  const testing::ScratchFolder folder;
  const std::string good = folder.write("good.csv", "time_s,gz\n0,1\n1,2\n");
  const std::pair<Words, const char*> cases[] = {
      {{folder.write("turn.csv", "time_s,gz\n0,1\n1,oops\n2,1\n")}, "turn.csv:3"},
      {{folder.write("no_g.csv", "time_s,height\n0,1\n")}, "--gz-column"},
      {{"missing.csv"}, "missing.csv"},
      {{good, "--model", "modern"}, "one of physiological, classic"},
      {{good, "--tick-hz", "0"}, "between 2 and 1000"},
      {{good, "--suit", "measured"}, "suit_mmhg"},
      {{good, "--plot", good}, "overwrite"},
      {{good, "--config", folder.write("site.toml", "\nseat_dgr = 1")}, "site.toml:2"}};
  for (auto [words, cause] : cases) {
    words.insert(words.begin(), "replay");
    const auto outcome = run_bioconaid(words);
    EXPECT_EQ(outcome.exit_code, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

TEST(Replay, WithoutAServerItSaysSoAndExitsWithOne) {
  const testing::ScratchFolder folder;
  const auto outcome = run_bioconaid({"replay", testing::source_file("tests/profiles/turn_2g.csv"), "--server",
                                      "unix:" + (folder.path() / "none").string()});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_THAT(outcome.err, HasSubstr("no server answers"));
  EXPECT_EQ(outcome.out, "");
}

TEST(Replay, ASortieGivesItsOwnRowsBackOrAnswersWhatIf) {
  const testing::ScratchFolder folder;
  testing::Served recorder({"--data", folder.path()});
  const auto flown =
      run_bioconaid({"replay", testing::source_file("tests/profiles/rapid_onset.csv"), "--server", recorder.address});
  recorder.signal(SIGTERM);
  ASSERT_EQ(recorder.wait().exit_code, 0);
  const std::string sortie = std::filesystem::directory_iterator(folder.path())->path();

  EXPECT_THAT(run_bioconaid({"replay", sortie}).err, HasSubstr("every tick gives exactly what was recorded"));
  const testing::Served server;
  EXPECT_TRUE(replay_both_ways(server, sortie) == flown.out);
  EXPECT_EQ(worst_state(flown.out), "gloc");
  EXPECT_EQ(worst_state(replay_both_ways(server, sortie, {"--suit", "standard", "--strain", "ideal"})), "clear");
}

}  // namespace
}  // namespace bioconaid
