// Datagrams that FlightGear 2020.3.16 and its JSBSim sent while flying JSBSim's F-16 with the files in this repository.
#include <gmock/gmock.h>

#include "tests/simulators/bridges/events.hpp"
#include "tests/simulators/bridges/rig.hpp"

namespace bioconaid::testing {
namespace {

TEST(RealJsbsim, GivesTheEventsOfReplayEvenToABridgeThatMissedTheLabels) {
  const std::vector<std::string> packets = captured("jsbsim.txt");
  std::string profile = "time_s,gz,gx\n";
  for (const std::string& row : std::span(packets).subspan(1)) {
    double time_s = 0.0;
    double down_g = 0.0;
    double forward_g = 0.0;
    char comma = 0;
    std::istringstream(row) >> time_s >> comma >> down_g >> comma >> forward_g;
    profile += fmt::format("{},{},{}\n", time_s, -down_g, forward_g);
  }
  for (const std::size_t first : {0, 1}) {
    Rig rig(Simulator::jsbsim);
    for (const std::string& packet : std::span(packets).subspan(first)) rig.send(packet);
    EXPECT_EQ(rig.bridge->packets_refused(), 0U);
    expect_events_of_replay(rig.episodes(), profile, 3, 0.021);
  }
}

TEST(RealFlightGear, LoadsPullsToGlocPausesLooksOutsideAndIsRepositioned) {
  const std::vector<std::string> packets = captured("flightgear.txt");
  Rig rig(Simulator::flightgear);
  std::size_t sent = 0;
  const auto send_to_line = [&](std::size_t line) {
    while (sent < line) rig.send(packets.at(sent++));
    return rig.settled();
  };
  const auto veil_for_one_more = [&] {
    rig.received();
    send_to_line(sent + 1);
    return rig.received().at(0).substr(0, 6);
  };

  EXPECT_EQ(send_to_line(1).counts.frames, 0U);
  EXPECT_THAT(rig.said, ::testing::HasSubstr("FlightGear is loading"));
  EXPECT_EQ(send_to_line(10).answer.reply.status, models::Status::ok);
  EXPECT_EQ(veil_for_one_more(), "0.0000");

  const server::LoopState paused = send_to_line(85);
  EXPECT_EQ(paused.answer.reply.status, models::Status::paused);
  EXPECT_EQ(paused.pilot_state, models::State::gloc);
  EXPECT_NEAR(paused.answer.reply.command.gz, 7.98, 0.05) << "FlightGear's own figure";
  EXPECT_EQ(veil_for_one_more(), "1.0000");

  send_to_line(105);
  EXPECT_EQ(veil_for_one_more(), "0.0000") << "the chase view";
  EXPECT_EQ(send_to_line(130).counts.ticks, paused.counts.ticks);
  EXPECT_EQ(veil_for_one_more(), "1.0000") << "the cockpit again";

  EXPECT_EQ(send_to_line(199).pilot_state, models::State::gloc);
  EXPECT_EQ(send_to_line(201).pilot_state, models::State::clear);
  EXPECT_EQ(veil_for_one_more(), "0.0000");
  EXPECT_EQ(rig.bridge->packets_refused(), 0U);
}

}  // namespace
}  // namespace bioconaid::testing
