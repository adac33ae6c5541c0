#include <cmath>
#include <numbers>

#include "monitors/input.hpp"
#include "monitors/leads.hpp"
#include "monitors/marks_file.hpp"
#include "monitors/monitor.hpp"
#include "tests/monitors/refusal.hpp"

namespace bioconaid::monitors {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::vector<std::string> labels_of(const std::vector<Segment>& segments) {
  std::vector<std::string> labels;
  labels.reserve(segments.size());
  for (const Segment& segment : segments) labels.push_back(segment.label + (segment.baseline ? "*" : ""));
  return labels;
}

Result small_result() {
  return {"Title", {{"t", "Table", {{"name"}, {"size_uv", "µV", 1}}, {{"a \"b\", c", 12.34}, {"d", missing}}}}};
}

TEST(Result, TextIsAlignedByLettersAndNotBytes) {
  EXPECT_EQ(to_text(small_result()),
            "Title\n\nTable\n"
            "  name      size_uv\n"
            "                 µV\n"
            "  a \"b\", c     12.3\n"
            "  d               -\n");
}

TEST(Result, CsvIsQuotedAndJsonHasNullForWhatIsMissing) {
  EXPECT_EQ(to_csv(small_result().table("t")), "name,size_uv\n\"a \"\"b\"\", c\",12.34\nd,\n");
  EXPECT_THAT(to_json(small_result()), HasSubstr("\"size_uv\": null"));
  EXPECT_REFUSAL(small_result().table("x"), "choose from t");
}

TEST(Segments, MarksLastUntilTheNextOrForTheirDuration) {
  const std::vector<Mark> marks{
      {20, 0, "turn"}, {5, 10, "baseline"}, {30, 0, "turn"}, {40, 0, "rest"}, {99, 0, "late"}};
  const auto segments = by_marks(marks, 0, 50);
  ASSERT_THAT(labels_of(segments), ElementsAre("start", "baseline*", "turn", "rest"));
  EXPECT_EQ(segments[1].to_s, 15);
  EXPECT_EQ(segments[2].to_s, 40);
  EXPECT_EQ(segments[3].to_s, 50);
}

TEST(Segments, PlateausLeaveOutTheRampsDespiteBuffet) {
  const std::vector<GSample> corners{{0, 1}, {20, 1}, {24, 5}, {39, 5}, {41, 3}, {51, 3}, {53, 1}, {100, 1}};
  std::vector<GSample> profile;
  for (int step = 0; step <= 10'000; ++step) {
    const double time_s = step / 100.0;
    profile.push_back({time_s, gz_at(corners, time_s) + 0.4 * std::sin(2 * std::numbers::pi * 7 * time_s)});
  }
  const auto segments = by_plateaus(profile, 0, 100);
  ASSERT_THAT(labels_of(segments), ElementsAre("1.0 G*", "5.0 G", "3.0 G", "1.0 G"));
  EXPECT_NEAR(segments[1].from_s, 24, 0.3);
  EXPECT_NEAR(segments[1].to_s, 39, 0.3);
}

TEST(Segments, AGradualOnsetIsNoPlateau) {
  for (const double ramp_s : {60.0, 90.0}) {  // 0.1 G/s, and 1 G in 15 s.
    const std::vector<GSample> profile{{0, 1}, {10, 1}, {10 + ramp_s, 7}, {25 + ramp_s, 7}};
    const auto segments = by_plateaus(profile, 0, 200);
    ASSERT_THAT(labels_of(segments), ElementsAre("1.0 G*", "7.0 G"));
    EXPECT_NEAR(segments[1].from_s, 10 + ramp_s, 1);
  }
}

TEST(MarksFile, ReadsTheFormsThatPeopleSave) {
  for (const char* text :
       {"time_s,duration_s,label\n1.5,4,hard turn\n", "Run 7\n\nZeit;Dauer;Text\n1,5;4;hard turn", "1.5 4 hard turn",
        "# note\n\"1.5\"\t\"4\"\t\"hard turn\"\n", "label,duration_s,time_s\nhard turn,4,1.5\n",
        "time_ms,end_ms,label\n1500,5500,hard turn\n", "onset\tduration\tvalue\ttrial_type\n1.5\t4\t9\thard turn"}) {
    const auto marks = parse_marks(text, "m.csv");
    ASSERT_EQ(marks.size(), 1U) << text;
    EXPECT_EQ(marks[0].time_s, 1.5) << text;
    EXPECT_EQ(marks[0].duration_s, 4) << text;
    EXPECT_EQ(marks[0].text, "hard turn") << text;
  }
  EXPECT_REFUSAL(parse_marks("1,a\nsoon,b\n", "m.csv"), "m.csv:2:");
  EXPECT_REFUSAL(parse_marks("1,a\n#REF!,b\n", "m.csv"), "m.csv:2:");
  EXPECT_REFUSAL(parse_marks("time_s,label\n", "m.csv"), "no marks");
}

TEST(Leads, AreFoundInAnySpellingAndGivenInMicrovolts) {
  const std::vector<Channel> channels{{"EEG P3-Ref", "mV"}, {"O1..", "uV"}, {"ECG", "mV"}, {"Marker0", ""}, {"X", "g"}};
  EXPECT_DOUBLE_EQ(lead_named(channels, "p3-O1").value_uv(std::vector{0.05, 20.0, 0.0, 0.0, 0.0}), 30);
  EXPECT_EQ(scalp_leads(channels).size(), 2U);
  EXPECT_REFUSAL(lead_named(channels, "Cz"), "among P3, O1");
}

TEST(Input, AppendingMovesTheTimelineAndMarksTheSeam) {
  Input whole{.signals = {{"a", "", 2, {1, 2, 3, 4}}, {"b", "", 2, {0, 0, 0, 0}}}, .segments = {{"one", 0, 2}}};
  append(whole, {.signals = {{"a", "", 2, {5, 6}}}, .marks = {{0.5, 0, "m"}}, .segments = {{"two", 0, 1}}});
  ASSERT_EQ(whole.signals.size(), 1U);
  EXPECT_THAT(whole.signals[0].samples, ElementsAre(1, 2, 3, 4, 5, 6));
  EXPECT_EQ(whole.marks.at(0).time_s, 2.5);
  EXPECT_EQ(whole.segments.at(1).to_s, 3);
  EXPECT_EQ(whole.annotations.at(0).text, "gap");
  EXPECT_REFUSAL(append(whole, {.signals = {{"a", "", 3, {5}}}}), "no signal of the same");
}

TEST(Monitor, ABadSetupIsRefusedByName) {
  const std::vector<Channel> one{{"Cz", "uV"}};
  EXPECT_REFUSAL(make_monitor({"ears", 100, one}), "choose from heart");
  EXPECT_REFUSAL(make_monitor({"eeg", std::nan(""), one}), "the rate");
  EXPECT_REFUSAL(make_monitor({"eeg", 100, {}}), "0 channels");
  EXPECT_REFUSAL(make_monitor({"eeg", 100, one, {{"epoch", "4"}}}), "no option \"epoch\"");
  EXPECT_REFUSAL(make_monitor({"eeg", 100, one, {{"epoch_s", "4x"}}}), "epoch_s is \"4x\"");
  EXPECT_REFUSAL(make_monitor({"eeg", 100, {one[0], {"Pz", "uV"}}})->push(std::vector{1.0}), "whole frames");
}

}  // namespace
}  // namespace bioconaid::monitors
