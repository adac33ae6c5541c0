#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "monitors/monitor.hpp"
#include "sortie/store/archive.hpp"
#include "tests/support/process.hpp"

namespace bioconaid::monitors {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

/// 1 G until 20 s and 4 G until 40 s. From 4 s on, a scalp channel and a stimulus each second.
std::string record_flight(const testing::ScratchFolder& folder) {
  sortie::Archive archive(folder.path());
  models::Setup setup;
  const auto recorder = archive.record(setup, {{"run_id", "LZ0397"}});
  recorder->add({.tick = 2500, .kind = sortie::kinds::mark, .text = "pull"});
  for (std::int64_t index = 0; index < 4000; ++index) {
    sortie::Tick tick{.index = index};
    tick.signals.gz = index < 2000 ? 1 : 4;
    recorder->make_room();
    recorder->push(tick);
  }
  std::mt19937 random(1);
  std::normal_distribution<double> noise;
  std::vector<double> scalp;
  std::vector<double> marker;
  for (int index = 0; index < 36 * 200; ++index) {
    scalp.push_back(noise(random));
    marker.push_back(index % 200 == 50 ? 7 : 0);
  }
  recorder->add_samples({signal_name("eeg", "Oz"), "uV", 200}, 4, scalp);
  recorder->add_samples({signal_name("evoked", "Cz"), "uV", 200}, 4, scalp);
  recorder->add_samples({signal_name("evoked", "marker"), "", 200}, 4, marker);
  archive.flush();
  return archive.find(recorder->id()).value();
}

TEST(AnalyzeSortie, TakesSignalsMarksGAndTheRunSheetFromIt) {
  const testing::ScratchFolder folder;
  const std::string file = record_flight(folder);

  const auto plateaus = testing::run_bioconaid({"analyze", "eeg", file, "--by", "plateaus", "--csv", "segments"});
  EXPECT_THAT(plateaus.out, ContainsRegex("\n1.0 G,4,19\\.[0-9]+,1,3,0\n4.0 G,20\\.[0-9]+,39\\.[0-9]+,4,4,0\n"))
      << plateaus.err;

  const auto marks = testing::run_bioconaid({"analyze", "evoked", file, "--by", "marks", "--channel", "Cz"});
  EXPECT_THAT(marks.out, ContainsRegex("pull +7 +25.0 +40.0 +4.00 +15 +0")) << marks.err;
  EXPECT_THAT(marks.out, HasSubstr("LZ0397"));

  const auto absent = testing::run_bioconaid({"analyze", "eeg", file, "--channel", "O1"});
  EXPECT_EQ(absent.exit_code, 2);
  EXPECT_THAT(absent.err, HasSubstr("eeg/Oz"));
}

}  // namespace
}  // namespace bioconaid::monitors
