#include "config/settings_file.hpp"

#include <gmock/gmock.h>

#include "tests/support/files.hpp"

namespace bioconaid::config {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

std::string complaint(std::string_view text) {
  try {
    parse_settings(text, "site.toml");
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "accepted";
}

models::Setup setup_of(const SettingsFile& file) {
  models::Setup setup;
  models::set(setup, file.cockpit);
  return setup;
}

TEST(SettingsFile, Version1Opens) {
  const SettingsFile file = read_settings(testing::source_file("tests/config/version_1.toml"));
  const auto setup = setup_of(file);
  EXPECT_EQ(setup.model, models::ModelKind::classic);
  EXPECT_EQ(setup.tick_hz, 5);
  EXPECT_EQ(setup.suit, models::SuitSource::standard);
  EXPECT_EQ(setup.seat_deg, 30);
  EXPECT_EQ(setup.seed, 7);
  EXPECT_EQ(setup.valve.lag_s, 0.5);
  EXPECT_EQ(setup.pilot.name, "Sample");
  EXPECT_EQ(file.server.size(), 6);
}

TEST(SettingsFile, AMisspeltSettingIsAnErrorWithItsLineAndTheLikelyName) {
  EXPECT_EQ(complaint("model = 'classic'\n\n[valve]\nlagg_s = 1\n"),
            "site.toml:4: unknown setting \"valve.lagg_s\"; did you mean \"valve.lag_s\"?");
  EXPECT_THAT(complaint("[valve]\ntick_hz = 50"), HasSubstr("did you mean \"tick_hz\""));
}

TEST(SettingsFile, ABadValueSaysWhatWasExpected) {
  EXPECT_THAT(complaint("\ntick_hz = 5000"), AllOf(HasSubstr("site.toml:2"), HasSubstr("between 2 and 1000")));
  EXPECT_THAT(complaint("tick_hz = nan"), HasSubstr("between 2 and 1000"));
  EXPECT_THAT(complaint("suit = 'best'"), HasSubstr("one of none, standard, measured"));
  EXPECT_THAT(complaint("seed = -1"), HasSubstr("whole number"));
  EXPECT_THAT(complaint("seat_deg = [1]"), HasSubstr("site.toml:1: seat_deg is a list"));
  EXPECT_THAT(complaint("preset = 'fortran'"), HasSubstr("one of listing"));
  EXPECT_THAT(complaint("novelty = 1\nversion = 2"), HasSubstr("site.toml:2: version is 2"));
}

TEST(SettingsFile, SlipsOfSyntaxComeWithTheirCure) {
  EXPECT_THAT(complaint("\nseat_deg = 13,5"), AllOf(HasSubstr("site.toml:2"), HasSubstr("decimal point")));
  EXPECT_THAT(complaint("model = “classic”"), HasSubstr("straight quotes"));
  EXPECT_THAT(complaint("model = classic"), HasSubstr("double quotes"));
  EXPECT_THAT(complaint("seat_deg: 13"), HasSubstr("name = value"));
}

TEST(SettingsFile, OneSavedByNotepadReadsTheSame) {
  const testing::ScratchFolder folder;
  std::string utf16 = "\xff\xfe";
  for (const char letter : std::string("seat_deg = 30\r\n[pilot]\r\nname = 'Z\xfc'\r\n")) utf16 += {letter, '\0'};
  const auto setup = setup_of(read_settings(folder.write("site.toml", utf16)));
  EXPECT_EQ(setup.seat_deg, 30);
  EXPECT_EQ(setup.pilot.name, "Zü");
}

TEST(SettingsFile, EverySettingSurvivesBeingWrittenAndRead) {
  models::Setup setup{.seat_deg = 0.1 + 0.2, .seed = UINT64_MAX};
  setup.pilot.name = "\"Zü\" \\ '";
  setup.classic.seat_cosine = false;
  const auto again = setup_of(parse_settings(to_toml(models::to_settings(setup)), "written"));
  EXPECT_EQ(again.seat_deg, 0.1 + 0.2);
  EXPECT_EQ(again.seed, UINT64_MAX);
  EXPECT_EQ(again.pilot.name, setup.pilot.name);
  EXPECT_EQ(models::to_settings(again), models::to_settings(setup));
}

TEST(SettingsFile, ABadListChangesNothing) {
  models::Setup setup;
  EXPECT_THROW(models::set(setup, {{"seat_deg", "30"}, {"tick_hz", "0"}}), std::invalid_argument);
  EXPECT_EQ(setup.seat_deg, 13);
}

TEST(PilotFile, LeavesNothingOfThePilotBefore) {
  const testing::ScratchFolder folder;
  models::Setup setup;
  models::set(setup, read_pilot("trained"));
  models::set(setup, read_pilot(folder.write("plain.toml", "[pilot]\nname = 'median'")));
  EXPECT_EQ(models::to_settings(setup), models::to_settings({}));
  EXPECT_THROW(read_pilot(folder.write("more.toml", "seat_deg = 30")), std::invalid_argument);
  EXPECT_THROW(read_pilot("nobody"), std::invalid_argument);
}

}  // namespace
}  // namespace bioconaid::config
