// A monitor's samples stay under their mark, whatever the pace of the host and of the sensor.

#include <gmock/gmock.h>

#include <sstream>

#include "sortie/store/archive.hpp"
#include "tests/monitors/heart/synthetic_ecg.hpp"
#include "tests/server/cockpits/test_registry.hpp"
#include "tests/support/process.hpp"

namespace bioconaid::server {
namespace {

struct Paces {
  double host_speed;
  double sensor_speed;
  bool stutters;
};

class SamplePlaces : public ::testing::TestWithParam<Paces> {};

INSTANTIATE_TEST_SUITE_P(Monitors, SamplePlaces,
                         ::testing::Values(Paces{0.5, 1, false}, Paces{4, 1, false}, Paces{1, 1.005, false},
                                           Paces{1, 1, true}));

std::vector<double> csv_column(const std::string& csv, const std::string& name) {
  std::istringstream lines(csv);
  std::vector<double> values;
  std::size_t index = 0;
  std::string line;
  std::getline(lines, line);
  for (std::size_t i = 0; i < line.find(name); ++i) index += line.at(i) == ',' ? 1 : 0;
  while (std::getline(lines, line)) {
    std::istringstream cells(line);
    std::string cell;
    for (std::size_t i = 0; i <= index; ++i) std::getline(cells, cell, ',');
    values.push_back(std::stod(cell));
  }
  return values;
}

TEST_P(SamplePlaces, TheHeartRateOfEachMarkIsTrueAndTimeRunsForward) {
  const Paces paces = GetParam();
  const testing::ScratchFolder folder;
  const auto beats_s = testing::beat_times(62, [](double time_s) { return time_s < 30 ? 60.0 / 70 : 60.0 / 118; });
  std::string file;
  std::size_t sent = 0;
  {
    sortie::Archive archive(folder.path());
    TestRegistry test({}, &archive);
    const auto cockpit = test.registry.open({.clock = ClockKind::host});
    const auto input = test.registry.monitor_worker().connect(cockpit, {"heart", 500, {{"ECG", "mV"}}}, test.now);
    file = folder.path() / (cockpit->snapshot(test.now).sortie_id + ".sortie");
    double time_s = 0;
    for (int step = 0; step < 3000; ++step) {
      test.now += std::chrono::milliseconds(20);
      const bool stalled = paces.stutters && step % 500 / 100 == 2;
      if (!stalled) cockpit->flight.send({time_s += 0.02 * paces.host_speed}, test.now);
      if (step % 1500 == 0) cockpit->controls.mark(step == 0 ? "rest" : "work", "");
      std::vector<float> ecg;
      for (; static_cast<double>(sent) < 10 * step * paces.sensor_speed; ++sent)
        ecg.push_back(static_cast<float>(testing::ecg_at(beats_s, static_cast<double>(sent) / 500)));
      input->push(ecg, test.now);
      if (step % 5 == 0) test.registry.monitor_worker().drain();
      if (step % 12 == 0) test.registry.run_maintenance();
    }
  }

  const auto analysis = testing::run_bioconaid({"analyze", "hrv", file, "--by", "marks", "--csv", "segments"});
  ASSERT_EQ(analysis.exit_code, 0) << analysis.err;
  EXPECT_THAT(csv_column(analysis.out, "heart_rate_bpm"),
              ::testing::ElementsAre(::testing::DoubleNear(70, 1.5), ::testing::DoubleNear(118, 1.5)))
      << analysis.out;
  const auto times_s = csv_column(testing::run_bioconaid({"export", file, "--signal", "heart/ECG"}).out, "time_s");
  EXPECT_EQ(times_s.size(), sent);
  EXPECT_TRUE(std::ranges::is_sorted(times_s));
}

}  // namespace
}  // namespace bioconaid::server
