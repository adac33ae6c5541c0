#include "tests/simulators/bridges/rig.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "sortie/store/reader.hpp"
#include "tests/support/eventually.hpp"

namespace bioconaid::testing {

Rig::Rig(Simulator simulator) : simulator_(simulator) {
  static const bool quiet = (server::start_logging("warn"), true);
  static_cast<void>(quiet);
  start_server();
  bridge.emplace(
      bridges::BridgeOptions{simulator, "127.0.0.1:0", socket->local().text(), {.address = server_address_}},
      [this](const std::string& line) { said += line + "\n"; }, [this] { return now; });
  EXPECT_TRUE(eventually([&] { return bridge->health().connected; })) << bridge->health().problem;
}

void Rig::start_server() {
  server.emplace(server::ServerSettings{.listen = server_address_, .http = "off", .data = data.path() / "sorties"},
                 [] { return server::Instant{}; });
}

void Rig::send(std::string_view packet, const system::UdpSocket* from) {
  (from != nullptr ? *from : *socket).send(packet, bridge->address());
  ASSERT_TRUE(bridge->step(std::chrono::seconds(60)));
  await_answers(200);
}

void Rig::fly(double gz, double seconds, double frames_per_s) {
  moment.gz = gz;
  for (long frames = std::lround(seconds * frames_per_s); frames > 0; --frames) {
    moment.time_s += 1.0 / frames_per_s;
    send(moment);
  }
}

void Rig::await_answers(std::uint64_t all_but) {
  ASSERT_TRUE(eventually([&] {
    const client::Health health = bridge->health();
    return health.frames_answered + health.frames_dropped + all_but >= bridge->frames_sent();
  }));
}

server::LoopState Rig::settled() {
  await_answers(0);
  return server->registry().find(bridge->health().cockpit_id)->snapshot(server->registry().now()).loop;
}

void Rig::idle(std::chrono::seconds time) {
  now += time;
  bridge->step({});
}

std::vector<std::string> Rig::received() {
  std::vector<std::string> packets;
  while (const auto datagram = socket->receive(std::chrono::milliseconds(20))) packets.emplace_back(datagram->bytes);
  return packets;
}

std::vector<sortie::Episode> Rig::episodes() {
  await_answers(0);
  EXPECT_EQ(bridge->health().frames_dropped, 0U);
  bridge.reset();
  server.reset();
  for (const auto& entry : std::filesystem::directory_iterator(data.path() / "sorties")) {
    if (entry.path().extension() == ".sortie") return sortie::Reader(entry.path()).episodes();
  }
  throw std::runtime_error("no sortie was recorded");
}

}  // namespace bioconaid::testing
