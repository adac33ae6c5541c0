#include "tests/lib/formats/reading.hpp"

namespace bioconaid::formats {
namespace {

TEST(Table, EveryWayOfSavingAProfileReadsTheSame) {
  for (const char* text : {
           "time_s,gz\n0,1\n1.5,4.25\n90,-0.5\n",
           "time_s;gz\r\n0;1\r\n1,5;4,25\r\n90;-0,5",
           "TIME\tNZ\r0\t1\r1,5\t4,25\r90\t-0,5\r",
           "  t    G\n  0    1\n1.5 4.25\n 90 -0.5\n",
           "t G\n0 1\n1,5 4,25\n90 -0,5\n",
           "Time (s)   Load factor (g)\n0   1\n1.5   4.25\n90   -0.5\n",
           "\"Time, s\",\"g_nrml\"\n\"0\",\"1\"\n\"1,5\",\"4,25\"\n\"90\",\"-0,5\"\n",
           ("sep=;\nRun 7, left\nRate;100\nAge;30\nMass;80\n\nTime;Gz\n[s];[g]\n0;1\n;\n1.5;4.25\n90;-0.5\n;;\nThe "
            "end\n"),
           "# a comment, with a comma\ntime_s,gz\n0,1 # level\n# pull\n1.5,+4.25\ntime_s,gz\n9e1,\u22120.5\n",
           "# time_s gz\n0 1\n1.5 4.25\n90 -0.5\n",
           ",gz,,remark,time_ms,\n,1,,\"level,\nwings \"\"flat\"\"\",0,\n,4.25,,,1500,\n,-0.5,,push,90000,\n",
           "phase,time_s,gz\nlevel,0,1\npull,1.5,4.25\npush,90,-0.5\n",
           "time_s,gz\n0,1,level\n1.5,4.25\n90,-0.5,push\n",
           "Time,G\nms,g\n0,1\n1500,4.25\n90000,-0.5\n",
           "Time / ms,G-load\n0,1\n\"1,500\",4.25\n\"90,000\",-0.5\n",
           "time in ms;gz\n0;1\n1.500;4,25\n90\u00A0000;-0,5\n",
           "time,gz\n0 s,1 G\n1.5 s,4.25 G\n90 s,-0.5 G\n",
           "```\n| time_s | gz |\n|---|---|\n| 0 | 1 |\n| 1.5 | 4.25 |\n| 90 | -0.5 |\n```\n",
           "<LABELS>,Time,Nz\n   0,     1\n 1.5,  4.25\n  90,  -0.5\n",
           "0,1\n1.5,4.25\n90,-0.5\n",
           "time,gz\n0:00,1\n0:01.5,4.25\n1:30,-0.5\n",
           "time;gz\n23:59:00;1\n23:59:01,5;4,25\n00:00:30;-0,5\n",
           "time,gz\n11:59:00 AM,1\n11:59:01.5 AM,4.25\n12:00:30 PM,-0.5\n",
           "utc,gz\n2024-02-29T23:59:00Z,1\n2024-02-29T23:59:01.5Z,4.25\n2024-03-01T02:00:30+02:00,-0.5\n",
           "time gz\n2024-02-29 23:59:00 1\n2024-02-29 23:59:01.5 4.25\n2024-03-01 00:00:30 -0.5\n",
           "time,gz\n01/02/2024 23:59:00,1\n01/02/2024 23:59:01.5,4.25\n02/02/2024 00:00:30,-0.5\n",
           "time,gz\n1 Mar 2024 12:00:00,1\n1 Mar 2024 12:00:01.5,4.25\n1 Mar 2024 12:01:30,-0.5\n",
           "IRIG_TIME,NZ_NORMAL_ACCEL\n234:15:35:50.7,1\n234:15:35:52.2,4.25\n234:15:37:20.7,-0.5\n",
           "timestamp,gz\n1700000000000,1\n1700000001500,4.25\n1700000090000,-0.5\n",
           "time_s,gz,note\n0,1,a\n1.5,4.25,b\n90,-0.5,c\n91,2",
       }) {
    SCOPED_TRACE(text);
    Points points;
    EXPECT_EQ(refusal([&] { points = profile_of(text).points; }), "nothing was refused");
    EXPECT_EQ(points, (Points{{0, 1}, {1.5, 4.25}, {90, -0.5}}));
  }
}

TEST(Table, RefusalsNameThePlaceAndTheCure) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "in.csv: the file is empty"},
      {"time_s,gz\n", "no rows of numbers"},
      {"time_s,gz\n0,1\n\n5,n/a\n", "in.csv:4: gz is \"n/a\"; expected a number between -30 and 30"},
      {"time_s,gz\n0,NaN\n5,1\n", "in.csv:2: gz is \"NaN\""},
      {"time_s,gz\n0,1\n5,inf\n", "in.csv:3: gz is \"inf\""},
      {"time_s,gz\n#DIV/0!,1\n5,1\n", "in.csv:2: time_s is \"#DIV/0!\""},
      {"time_s,gz\n0,1\n,2\n", "in.csv:3: time_s is empty"},
      {"time_s,gz\n0,1\n5 3\n9,1\n", "in.csv:3: time_s is \"5 3\""},
      {"time_s,gz\n0,1\n5 ms,2\n", "in.csv:3: time_s is \"5 ms\""},
      {"time_s,gz\n0,1\n5,4,5\n", "in.csv:3: the row has 3 cells"},
      {"time_s,gz\n0,\"1\n5,4\n", "in.csv:2: a quote opens here"},
      {"time_s;gz\n0;1,5\n5;2,5\n9;3.5\n", "in.csv:4: gz is \"3.5\""},
      {"time_s,speed\n0,1\n", "no G column found among \"time_s\", \"speed\"; choose one with --gz-column"},
      {"Time,NZ_A,NZ_B\n0,1,1\n", "any of \"NZ_A\", \"NZ_B\"; choose one with --gz-column"},
      {"gps_time,sim_clock_time,gz\n0,1,1\n", "choose one with --time-column"},
      {"x,gz\n0,1\n", "choose one with --time-column, or give --rate-hz"},
      {"time (frames),gz\n0,1\n", "give --time-unit"},
      {"time_s,gz (furlongs)\n0,1\n", "give --gz-unit"},
      {"{\"time_s\": [0, 1], \"gz\": [1, 2]}", "is JSON"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(profile_refusal(text), HasSubstr(message)) << text;
}

TEST(Table, CommaThatMayMarkThousandsTakesAFlag) {
  const char* text = "time_s\tgz\n0\t1\n1,250\t2\n";
  EXPECT_THAT(profile_refusal(text), AllOf(HasSubstr("in.csv:3"), HasSubstr("--decimal comma")));
  EXPECT_EQ(profile_of(text, {{.decimal = "comma"}}).points[1].first, 1.25);
  EXPECT_EQ(profile_of(text, {{.decimal = "point"}}).points[1].first, 1250);
}

TEST(Table, OneColumnWithDecimalCommasIsNotTwo) {
  EXPECT_THAT(signals_of("EMG\n1,5\n-0,25\n", {{.rate_hz = 10}}).signals.at(0).samples, ElementsAre(1.5, -0.25));
  EXPECT_THAT(signals_refusal("11,5\n12,25\n", {{.rate_hz = 10}}), HasSubstr("--decimal"));
  EXPECT_EQ(signals_of("11,5\n12,25\n", {{.decimal = "point", .rate_hz = 10}}).signals.size(), 2U);
}

TEST(Table, BadFirstRowIsNotMistakenForAHeader) {
  EXPECT_THAT(signals_refusal("oops,7,9\n4,2,3\n2,8,1\n", {{.rate_hz = 10}}),
              HasSubstr("in.txt:1: column 1 is \"oops\""));
  EXPECT_EQ(signals_of("time_s,1,2\n0,7,9\n0.5,2,3\n").signals.at(1).name, "2");
}

TEST(Table, FlagsPickColumnsByNameOrNumber) {
  const char* text = "a,b,/fdm/c\n0,7,1\n2000,8,3\n";
  EXPECT_EQ(profile_of(text, {{.time_column = "A", .time_unit = "ms"}, "c"}).points, (Points{{0, 1}, {2, 3}}));
  EXPECT_EQ(profile_of(text, {{.rate_hz = 4}, "2"}).points, (Points{{0, 7}, {0.25, 8}}));
  EXPECT_THAT(profile_refusal(text, {{}, "d"}), HasSubstr("--gz-column \"d\" does not pick one column among \"a\""));
}

TEST(Table, AssumedUnitsOfTimeAreNoted) {
  EXPECT_THAT(profile_of("time,gz\n0,1\n5000,2\n").notes, HasSubstr("warning: \"time\" has no unit"));
  EXPECT_THAT(profile_of("time,gz\n0:00,1\n0:30,2\n").notes, HasSubstr("minutes and seconds"));
  EXPECT_EQ(profile_of("time,gz\n0:00,1\n0:30,2\n", {{.time_unit = "h"}}).points[1].first, 1800);
  EXPECT_THAT(profile_of("time,gz\n45352.5,1\n45352.5001,2\n").notes, HasSubstr("--time-unit day"));
  EXPECT_EQ(profile_of("time_s,gz\n0,1\n5000,2\n").notes, "");
}

}  // namespace
}  // namespace bioconaid::formats
