#include <random>

#include "sortie/report/csv_export.hpp"
#include "sortie/report/report.hpp"
#include "tests/sortie/fixture.hpp"

namespace bioconaid::sortie {
namespace {

/// Recorded by the first release. It must open for ever: never make it again.
std::string version_1() { return testing::read_file(testing::source_file("tests/sortie/version_1.sortie")); }

void read_all_of(const std::filesystem::path& path) {
  const Reader reader(path);
  csv_page(reader, 0);
  report({reader}, {reader, WhatIf{}});
}

TEST_F(Sorties, OfVersion1OpenAndRerunToTheSameBits) {
  const Reader reader(scratch.write("old", version_1()));
  EXPECT_EQ(reader.header().about(keys::subject), "Subject 01");
  EXPECT_EQ(reader.header().totals.peak_gz, 7.0);
  EXPECT_EQ(reader.actions(kinds::mark).at(1).text, "turn without EMG");
  EXPECT_EQ(reader.episodes().at(2).state, models::State::blackout);
  EXPECT_EQ(reader.answers().at("suit"), "No suit was worn.");
  EXPECT_THAT(reader.signals(), ElementsAre(SignalFormat{"emg_raw", "uV", 50.0, 2}));
  const std::vector<Tick> recorded = ticks_of(reader);
  std::vector<Tick> again;
  rerun(reader, {}, [&](const Tick& tick) { again.push_back(tick); });
  EXPECT_EQ(recorded.size(), 300);
  EXPECT_TRUE(again == recorded);
}

TEST_F(Sorties, AreReadByTheNamesOfTheirColumns) {
  const auto path = scratch.write("later.sortie", version_1());
  sql(path, "UPDATE columns SET name = 'not_yet_invented' WHERE name = 'roll_deg'; CREATE TABLE later (x)");
  const Tick tick = ticks_of(Reader(path)).at(50);
  EXPECT_EQ(tick.roll_deg, std::nullopt);
  EXPECT_EQ(tick.heading_deg, 90.0);
}

TEST_F(Sorties, AreKnownByContentAndOtherFilesAreRefusedByName) {
  EXPECT_TRUE(is_sortie(scratch.write("flight.csv", version_1())));
  sql(scratch.path() / "other.sortie", "CREATE TABLE sortie (x)");
  for (const auto& path : {scratch.write("text.sortie", "time_s,gz\n0,1\n"), scratch.write("empty.sortie", ""),
                           scratch.path() / "other.sortie"}) {
    EXPECT_FALSE(is_sortie(path));
    EXPECT_THAT([&] { read_all_of(path); }, refuses_with(path.string() + ": not a sortie"));
  }
  EXPECT_THAT([&] { read_all_of(scratch.path() / "missing"); }, refuses_with("missing: No such file"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path() / "missing"));
}

TEST_F(Sorties, OfANewerVersionAreRefused) {
  const auto path = scratch.write("new.sortie", version_1());
  sql(path, "PRAGMA user_version = 2");
  EXPECT_THAT([&] { read_all_of(path); }, refuses_with("is in format 2"));
}

TEST_F(Sorties, ThatAreCutShortAreRefusedOnOpening) {
  const std::string whole = version_1();
  for (const std::size_t size : {std::size_t{80}, std::size_t{4096}, whole.size() / 2, whole.size() - 1}) {
    const auto path = scratch.write("cut.sortie", whole.substr(0, size));
    EXPECT_TRUE(is_sortie(path));
    EXPECT_THAT([&] { return Reader(path).header(); }, refuses_with("cut short or damaged")) << size;
  }
}

TEST_F(Sorties, NeverGiveAWrongTickForAChangedBit) {
  std::string bytes = version_1();
  const double load = 7.0;
  bytes.at(bytes.rfind(std::string_view(reinterpret_cast<const char*>(&load), sizeof load))) ^= 1;
  EXPECT_THAT([&] { read_all_of(scratch.write("flipped.sortie", bytes)); }, refuses_with("fails its check"));
}

TEST_F(Sorties, ThatAreDamagedAtRandomOpenOrAreRefused) {
  std::mt19937 random(81);
  int refused = 0;
  for (int trial = 0; trial < 100; ++trial) {
    std::string bytes = version_1();
    for (int i = 0; i < 12; ++i) bytes[100 + random() % (bytes.size() - 100)] = static_cast<char>(random());
    try {
      read_all_of(scratch.write("damaged.sortie", bytes));
    } catch (const std::invalid_argument& error) {
      EXPECT_THAT(error.what(), HasSubstr("damaged.sortie: "));
      ++refused;
    }
  }
  EXPECT_GT(refused, 50);
}

}  // namespace
}  // namespace bioconaid::sortie
