#include <zip.h>

#include <array>
#include <cmath>
#include <cstdio>

#include "tests/lib/formats/reading.hpp"

namespace bioconaid::formats {
namespace {

const std::string acmi_start =
    "FileType=text/acmi/tacview\nFileVersion=2.2\n0,ReferenceLatitude=60,Comments=one\\\n#two\\, three\n";

/// A level turn to the right at 200 m/s and 60 degrees of bank, which is 2 G. `roll_deg` is what the file says.
std::string banked_turn(const std::string& properties, std::optional<double> roll_deg = 60) {
  constexpr double degree = 0.017453292519943295;
  const double radius_m = 200 * 200 / (9.80665 * std::tan(60 * degree));
  std::string text = acmi_start;
  for (int frame = 0; frame < 100; ++frame) {
    const double heading = 200 * frame / 10.0 / radius_m;
    std::array<char, 200> line{};
    // At 60 degrees north, a degree is 55,800 m of longitude and 111,412 m of latitude.
    std::snprintf(line.data(), line.size(), "#%.1f\na1,T=%.8f|%.8f|%s", frame / 10.0,
                  radius_m * (1 - std::cos(heading)) / 55800, radius_m * std::sin(heading) / 111412,
                  frame == 0 ? "100" : "");
    text += line.data() + (roll_deg ? "|" + std::to_string(*roll_deg) + "|0|" + std::to_string(heading / degree) : "");
    text += (frame == 0 ? ",Type=Air+FixedWing,Name=F-16C,Pilot=Red\\, One" : "") + properties + "\n";
  }
  return text;
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& members) {
  const ScratchFolder folder;
  zip_t* archive = zip_open((folder.path() / "a.zip").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, bytes] : members) {
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0), 0);
  }
  zip_close(archive);
  return testing::read_file(folder.path() / "a.zip");
}

void expect_steady_g(const WholeProfile& profile, double g) {
  EXPECT_EQ(profile.rows.size(), 100U);
  for (const ProfileRow& row : profile.rows) EXPECT_NEAR(row.gz, g, 0.02) << row.time_s;
}

TEST(Tacview, SixtyDegreesOfBankIsTwoG) { expect_steady_g(profile_of(banked_turn("")), 2); }

TEST(Tacview, TheSameTurnFlownInvertedIsMinusTwoG) { expect_steady_g(profile_of(banked_turn("", -120)), -2); }

TEST(Tacview, WithoutAttitudeTheSignIsSaidToBeUnknown) {
  const WholeProfile profile = profile_of(banked_turn("", std::nullopt));
  expect_steady_g(profile, 2);
  EXPECT_THAT(profile.notes, HasSubstr("a push reads as a pull"));
  EXPECT_FALSE(profile.rows[0].roll_deg);
}

TEST(Tacview, StuckGIsDerivedInstead) {
  const WholeProfile profile = profile_of(banked_turn(",VerticalGForce=0"));
  expect_steady_g(profile, 2);
  EXPECT_THAT(profile.notes, HasSubstr("stuck at 0"));
}

TEST(Tacview, RecordedGIsUsedInOrderOfTime) {
  EXPECT_EQ(
      profile_of(acmi_start +
                 "#0\n1,T=0|0|9,Type=Air+FixedWing,VerticalGForce=1\n#2\n1,VerticalGForce=5\n#1\n1,VerticalGForce=3\n")
          .points,
      (Points{{0, 1}, {1, 3}, {2, 5}}));
}

TEST(Tacview, RespawnIsNoAcceleration) {
  std::string text = banked_turn("");
  for (int frame = 100; frame < 110; ++frame) text += "#" + std::to_string(frame / 10.0) + "\na1,T=3|3|0|0|0|0\n";
  const WholeProfile profile = profile_of(text);
  EXPECT_NEAR(profile.rows.at(99).gz, 2, 0.02);
  EXPECT_NEAR(profile.rows.at(100).gz, 1, 1e-9);
}

TEST(Tacview, SeveralAircraftAreListedAndChosenByIdPilotOrName) {
  const std::string text =
      banked_turn("") + "b2,T=1|1|1,Type=Air+Rotorcraft,Name=UH-1H\nc3,T=1|1|1,Type=Weapon+Missile,Name=AIM-9\n-a1\n";
  EXPECT_THAT(profile_refusal(text), AllOf(HasSubstr("2 aircraft"), HasSubstr("--object"), HasSubstr("a1  F-16C"),
                                           HasSubstr("b2  UH-1H"), Not(HasSubstr("AIM-9"))));
  for (const char* wanted : {"A1", "0xa1", "red one", "f-16c"})
    expect_steady_g(profile_of(text, {.object = wanted}), 2);
  EXPECT_THAT(profile_refusal(text, {.object = "d4"}), AllOf(HasSubstr("no aircraft \"d4\""), HasSubstr("a1  F-16C")));
  EXPECT_THAT(profile_refusal(text, {.object = "b2"}), HasSubstr("too few positions"));
}

TEST(Tacview, BadLineIsRefusedUnlessTheRecorderStoppedInIt) {
  EXPECT_THAT(profile_refusal(acmi_start + "#0\n1,T=0|north|0\n"), HasSubstr("in.csv:6: a field of T is \"north\""));
  expect_steady_g(profile_of(banked_turn("") + "#10\na1,T=0.1|"), 2);
}

TEST(Zip, TheOneFileInAnArchiveIsRead) {
  const std::string archive = zipped({{"flight.txt.acmi", banked_turn("")}, {"__MACOSX/._flight", "x"}});
  expect_steady_g(profile_of(archive), 2);
  EXPECT_THAT(profile_refusal(archive.substr(0, archive.size() / 2)), HasSubstr("damaged or cut short"));
  EXPECT_THAT(profile_refusal(zipped({{"a.csv", "1"}, {"b.csv", "2"}})), HasSubstr("\"a.csv\", \"b.csv\""));
  EXPECT_THAT(profile_refusal(zipped({{"[Content_Types].xml", "x"}})), HasSubstr("save it as CSV"));
}

TEST(Zip, ArchiveThatSwellsBeyondReasonIsRefusedUnread) {
  EXPECT_THAT(profile_refusal(zipped({{"a.csv", std::string(17U << 20, '\n')}})), HasSubstr("200 times its size"));
}

}  // namespace
}  // namespace bioconaid::formats
