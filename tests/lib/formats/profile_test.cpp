#include "tests/lib/formats/reading.hpp"

namespace bioconaid::formats {
namespace {

/// Twenty rows at 10 Hz.
std::string steady_rows(double from_s, const std::string& values) {
  std::string rows;
  for (int i = 0; i < 20; ++i) rows += std::to_string(from_s + i / 10.0) + "," + values + "\n";
  return rows;
}

TEST(Profile, OptionalSignalsComeInTheirOwnUnits) {
  const ProfileRow row = profile_of(
                             "time_s,gz,gx,suit_psi,suit_delta_mmhg,Breathing (kPa),emg_v,phi-rad,Heading\n"
                             "0,1,0.5,2,-30,4,1.5,0.5,270\n")
                             .rows.at(0);
  EXPECT_EQ(row.gx, 0.5);
  EXPECT_NEAR(row.suit_mmhg.value_or(0), 103.430, 1e-3);
  EXPECT_EQ(row.suit_delta_mmhg, -30);
  EXPECT_NEAR(row.breathing_mmhg.value_or(0), 30.002, 1e-3);
  EXPECT_EQ(row.emg_v, 1.5);
  EXPECT_NEAR(row.roll_deg.value_or(0), 28.648, 1e-3);
  EXPECT_EQ(row.heading_deg, 270);
}

TEST(Profile, SaysWhichSignalsItHasBeforeAnyRowIsRead) {
  const ProfileReader reader = parse_profile("time_s,gz,suit_mmhg,emg_v\n0,1,,\n5,2,80,\n", "in.csv");
  EXPECT_TRUE(reader.signals().suit_mmhg);
  EXPECT_FALSE(reader.signals().emg_v);
  EXPECT_FALSE(reader.signals().gx);
}

TEST(Profile, SuitOrEmgWithoutItsUnitIsNotSilentlyDropped) {
  const WholeProfile profile = profile_of("time_s,gz,suit,emg_mv\n0,1,2,3\n");
  EXPECT_FALSE(profile.rows[0].suit_mmhg || profile.rows[0].emg_v);
  EXPECT_THAT(profile.notes, AllOf(HasSubstr("named suit_mmhg or suit_psi"), HasSubstr("named emg_v")));
}

TEST(Profile, RepeatedTimeStampIsAStep) {
  EXPECT_EQ(profile_of("time_s,gz\n0,1\n10,1\n10,5\n20,5\n20,5\n30,5\n30,1\n").points,
            (Points{{0, 1}, {10, 1}, {10 + 1e-6, 5}, {20, 5}, {30, 5}, {30 + 1e-6, 1}}));
  EXPECT_THAT(profile_of("time_s,gz\n0,1\n0,2\n0,3\n1,4\n").notes, HasSubstr("--rate-hz"));
}

TEST(Profile, TimeGoingBackIsRefused) {
  EXPECT_THAT(profile_refusal("time_s,gz\n0,1\n10,2\n5,3\n"), HasSubstr("in.csv:4: time goes back from 10 s to 5 s"));
}

TEST(Profile, EmptyCellsLieOnTheLineBetweenTheirNeighbours) {
  const WholeProfile profile = profile_of("time_s,gz,suit_mmhg\n0,1,\n1,,100\n2,3,\n3,,\n5,3,200\n6,3,\n");
  EXPECT_EQ(profile.points, (Points{{0, 1}, {1, 2}, {2, 3}, {5, 3}, {6, 3}}));
  std::vector<std::optional<double>> suit;
  for (const ProfileRow& row : profile.rows) suit.push_back(row.suit_mmhg);
  EXPECT_THAT(suit, ElementsAre(100, 100, 125, 200, 200));
  EXPECT_THAT(profile.notes, HasSubstr("a row without G was left out (line 5)"));
  EXPECT_THAT(profile_refusal("time_s,gz\n0,\n1,\n"), HasSubstr("\"gz\" has no values"));
}

TEST(Profile, ColumnWithoutValuesIsNoCauseForAWarning) {
  EXPECT_THAT(profile_of("time_s,gz,breathing_mmhg\n0,1,\n5,2,\n").notes,
              AllOf(HasSubstr("\"breathing_mmhg\" has no values"), Not(HasSubstr("warning"))));
}

TEST(Profile, ColumnThatStartsTooLateToWaitForIsWarnedOf) {
  const auto starting_after = [](int empty_rows) {
    std::string text = "time_s,gz,suit_mmhg\n";
    for (int i = 0; i <= empty_rows; ++i) text += std::to_string(i) + (i < empty_rows ? ",1,\n" : ",1,80\n");
    return profile_of(text);
  };
  EXPECT_EQ(starting_after(99'999).rows.front().suit_mmhg, 80);
  const WholeProfile late = starting_after(100'000);
  EXPECT_FALSE(late.rows.back().suit_mmhg);
  EXPECT_THAT(late.notes, HasSubstr("warning: \"suit_mmhg\" is empty in the first 100000 rows"));
}

TEST(Profile, GapInARecordingIsFlownLevel) {
  const std::string text = "Time,Nz,suit_mmhg\n" + steady_rows(0, "5,200") + steady_rows(300, "5,200");
  const WholeProfile profile = profile_of(text);
  EXPECT_EQ(Points(profile.points.begin() + 19, profile.points.begin() + 23),
            (Points{{1.9, 5}, {2.9, 1}, {299, 1}, {300, 5}}));
  EXPECT_EQ(profile.rows[20].suit_mmhg, 0);
  EXPECT_THAT(profile.notes, HasSubstr("298.1 s in all, were flown at 1 G"));
  EXPECT_EQ(profile_of(text, {.gaps = "linear"}).rows.size(), 40U);
}

TEST(Profile, PlainProfileStaysLinearAfterCloseRows) {
  const std::string text = "time_s,gz\n" + steady_rows(0, "5") + "60,5\n";
  EXPECT_EQ(profile_of(text).rows.size(), 21U);
  EXPECT_THAT(profile_of(text).notes, HasSubstr("--gaps level"));
  EXPECT_EQ(profile_of(text, {.gaps = "level"}).rows.size(), 23U);
}

TEST(Profile, IsolatedWildSampleIsRefusedAndCounted) {
  const WholeProfile profile = profile_of("time_s,gz\n0,2.5\n0.1,-40\n0.2,2.5\n0.3,30\n");
  EXPECT_EQ(profile.points, (Points{{0, 2.5}, {0.2, 2.5}, {0.3, 30}}));
  EXPECT_THAT(profile.notes, HasSubstr("beyond 30 G was refused (line 3)"));
}

TEST(Profile, LevelFlightIsConvertedWhereTheSourceOrUnitIsKnown) {
  for (const char* text : {"t,Gz (m/s²)\n0,9.80665\n", "t,gz_m_s2\n0,9.80665\n", "t,Nz [ft/s^2]\n0,32.174\n",
                           "Time,/fdm/jsbsim/accelerations/n-pilot-z-norm\n0,-1\n",
                           "/sim/time/elapsed-sec,/accelerations/pilot/z-accel-fps_sec\n0,-32.174\n"}) {
    EXPECT_NEAR(profile_of(text).rows.at(0).gz, 1, 1e-5) << text;
  }
  EXPECT_NEAR(profile_of("t,gz\n0,-9.80665\n", {.gz_unit = "-m/s2"}).rows.at(0).gz, 1, 1e-9);
}

TEST(Profile, LevelFlightThatIsNotOneNamesTheSignOrUnit) {
  EXPECT_THAT(profile_of("time_s,gz\n0,-1\n5,-4\n9,-1\n").notes, HasSubstr("--gz-unit=-g"));
  EXPECT_THAT(profile_of("time_s,gz\n0,9.81\n5,20\n9,9.8\n").notes, HasSubstr("--gz-unit m/s2"));
  EXPECT_THAT(profile_refusal("time_s,gz\n0,9.81\n5,45\n9,45\n"),
              AllOf(HasSubstr("in.csv:3"), HasSubstr("--gz-unit=m/s2")));
  EXPECT_THAT(profile_refusal("time_s,gz\n0,-32.2\n"), HasSubstr("--gz-unit=-ft/s2"));
  EXPECT_EQ(profile_of("time_s,gz\n0,1\n2,9.5\n15,9.5\n20,-1\n30,-1\n").notes, "");
}

TEST(Profile, HeadingIsUnwrappedOnlyBetweenCloseRows) {
  const auto rows = profile_of("time_s,gz,heading_deg\n0,1,359\n0.1,1,1\n30,1,271\n").rows;
  EXPECT_EQ(rows[1].heading_deg, 361);
  EXPECT_EQ(rows[2].heading_deg, 631);
}

TEST(Profile, ProgressRunsToTheSizeOfTheFile) {
  const ScratchFolder folder;
  const std::string text = "gz\n" + repeated("1.5\n", 50000);
  std::vector<std::uint64_t> done;
  const Progress progress = [&](std::uint64_t bytes, std::uint64_t total) {
    done.push_back(bytes);
    EXPECT_EQ(total, text.size());
  };
  ProfileReader reader = open_profile(folder.write("long.csv", text), {{.rate_hz = 100, .progress = progress}});
  EXPECT_LT(done.back(), text.size() / 2) << "opening should not read it all";
  EXPECT_EQ(read_all(std::move(reader)).rows.size(), 50000U);
  EXPECT_EQ(done.back(), text.size());
}

}  // namespace
}  // namespace bioconaid::formats
