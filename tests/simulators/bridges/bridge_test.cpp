#include <gmock/gmock.h>

#include <csignal>

#include "tests/simulators/bridges/rig.hpp"
#include "tests/support/eventually.hpp"
#include "tests/support/process.hpp"

namespace bioconaid::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

/// The dimming line with which the bridge answers one more frame.
std::string next_dimming_line(Rig& rig) {
  rig.received();
  rig.send(rig.moment);
  return rig.received().at(0);
}

void black_out(Rig& rig) {
  rig.fly(9.0, 9.0, 5.0);
  rig.settled();
  ASSERT_THAT(next_dimming_line(rig), StartsWith("1.0000,0.0000,"));
}

TEST(FlightGearBridge, ClearsTheViewOutsideAndWhenItStops) {
  Rig rig(Simulator::flightgear);
  black_out(rig);
  rig.moment.outside = true;
  EXPECT_THAT(next_dimming_line(rig), StartsWith("0.0000,"));
  rig.moment.outside = false;
  black_out(rig);
  rig.bridge.reset();
  EXPECT_THAT(rig.received(), ::testing::ElementsAre(StartsWith("0.0000,")));
}

TEST(FlightGearBridge, ClearsTheViewWhenTheServerStops) {
  Rig rig(Simulator::flightgear);
  black_out(rig);
  rig.server.reset();
  EXPECT_TRUE(eventually([&] { return next_dimming_line(rig).starts_with("0.0000,"); }));
}

TEST(XPlaneBridge, AsksUntilAnsweredAndAgainAfterASilenceAndCancelsAtItsEnd) {
  std::vector<std::string> asking = bridges::xplane_requests(0);
  for (const std::string& request : bridges::xplane_requests(60)) asking.push_back(request);
  Rig rig(Simulator::xplane);
  for (int second = 0; second < 2; ++second) {
    rig.idle(std::chrono::seconds(1));
    EXPECT_EQ(rig.received(), asking);
  }
  rig.fly(1.0, 1.0);
  rig.idle(std::chrono::seconds(1));
  EXPECT_THAT(rig.received(), ::testing::IsEmpty());
  rig.idle(std::chrono::seconds(1));
  EXPECT_EQ(rig.received(), asking);
  rig.bridge.reset();
  EXPECT_EQ(rig.received(), bridges::xplane_requests(0));
}

TEST(Bridge, FollowsOnlyTheNewerOfTwoSimulators) {
  Rig rig(Simulator::jsbsim);
  const system::UdpSocket older({});
  for (int frame = 0; frame < 90; ++frame) {
    rig.send(packet_of(Simulator::jsbsim, {.time_s = 500.0 + 0.1 * frame}), &older);
    rig.fly(9.0, 0.1, 10.0);
  }
  EXPECT_EQ(rig.settled().pilot_state, models::State::gloc);
  EXPECT_EQ(rig.bridge->packets_refused(), 89U);
  const std::size_t told = rig.said.find("a bridge of its own");
  EXPECT_NE(told, std::string::npos);
  EXPECT_EQ(rig.said.rfind("a bridge of its own"), told) << "once, and not for every packet";
}

TEST(Bridge, CountsWhatItHadNoTimeToRead) {
  Rig rig(Simulator::jsbsim);
  rig.fly(1.0, 0.1);
  for (int packet = 0; packet < 1000; ++packet)
    rig.socket->send("<STATUS>" + std::string(9000, ' '), rig.bridge->address());
  rig.idle({});
  EXPECT_THAT(rig.said, HasSubstr("run it with --realtime"));
}

TEST(BridgeAddress, TakesHostOrPortOrBoth) {
  const auto parsed = [](const char* text) { return bridges::parse_address(text, {.port = 49000}).text(); };
  EXPECT_EQ(parsed(""), "127.0.0.1:49000");
  EXPECT_EQ(parsed("5500"), "127.0.0.1:5500");
  EXPECT_EQ(parsed("0.0.0.0"), "0.0.0.0:49000");
  EXPECT_EQ(parsed("localhost:0"), "127.0.0.1:0");
  for (const char* bad : {"70000", "-1", "127.0.0.1:", "127.0.0.1:80x"})
    EXPECT_THROW(parsed(bad), std::invalid_argument);
}

TEST(BridgeCommand, SaysWhatToDoAppliesSettingsAndEndsOnASignal) {
  server::Server server({.listen = "127.0.0.1:0", .http = "off"});
  for (const int signal : {SIGINT, SIGTERM}) {
    system::UdpSocket simulator({});
    Process bridge({"bridge", "flightgear", "--listen", "0", "--dimming-port", std::to_string(simulator.local().port),
                    "--server", server.address(), "--tick-hz", "50"});
    const auto address = bridges::parse_address(bridge.await_log(R"(on UDP (\S+)\. )"), {});
    const std::filesystem::path addon = bridge.await_log("--addon=\"(.*)\"");
    EXPECT_EQ(addon.filename(), "flightgear");
    bridge.await_log("Connected to the server");

    for (int second = 0; second <= 20; ++second) {
      simulator.send(packet_of(Simulator::flightgear, {.time_s = 1.0 * second, .gz = 6.0}), address);
    }
    EXPECT_TRUE(eventually([&] {
      simulator.send(packet_of(Simulator::flightgear, {.time_s = 20.0, .gz = 6.0}), address);
      return simulator.receive(std::chrono::seconds(60)).value().bytes.starts_with("1.0000,");
    }));
    const auto cockpit = server.registry().all().back();
    EXPECT_EQ(cockpit->controls.name(), "flightgear");
    EXPECT_TRUE(eventually([&] { return cockpit->flight.counts().ticks == 20 * 50 + 1; }));

    bridge.signal(signal);
    const Outcome outcome = bridge.wait();
    EXPECT_EQ(outcome.exit_code, 0);
    EXPECT_THAT(outcome.err, HasSubstr("0 packets refused"));
  }
}

TEST(BridgeCommand, NamesWhatIsWrongWithItsFlags) {
  const system::UdpSocket taken({});
  const auto expect_failure = [](const std::vector<std::string>& arguments, int exit_code, const char* words) {
    const Outcome outcome = run_bioconaid(arguments);
    EXPECT_EQ(outcome.exit_code, exit_code);
    EXPECT_THAT(outcome.err, HasSubstr(words));
  };
  expect_failure({"bridge"}, 2, "flightgear, xplane, dcs or jsbsim");
  expect_failure({"bridge", "dcs", "--listen", "99999"}, 2, "expected a port");
  expect_failure({"bridge", "dcs", "--suit", "velvet"}, 2, "velvet");
  expect_failure({"bridge", "dcs", "--listen", taken.local().text()}, 1, "--listen");
}

}  // namespace
}  // namespace bioconaid::testing
