#pragma once

#include <optional>

#include "server/server.hpp"
#include "simulators/bridges/bridge.hpp"
#include "sortie/summary.hpp"
#include "tests/simulators/bridges/packets.hpp"

namespace bioconaid::testing {

/// A stand-in simulator, a bridge and a recording server, joined by real sockets. Their clocks stand still.
class Rig {
 public:
  explicit Rig(Simulator simulator);

  /// Hands the bridge one datagram, from the simulator or from another socket.
  void send(std::string_view packet, const system::UdpSocket* from = nullptr);
  void send(const Moment& at) { send(packet_of(simulator_, at)); }
  /// Moves `moment` on at this load, a frame at a time, the first of which takes it there.
  void fly(double gz, double seconds, double frames_per_s = 20.0);
  /// Waits until the server has answered every frame, and returns the cockpit as it then is.
  server::LoopState settled();
  /// Lets time pass for the bridge, in which the simulator sends nothing.
  void idle(std::chrono::seconds time);
  /// What the simulator has been sent since the last call.
  std::vector<std::string> received();

  void start_server();
  void restart_simulator() { socket.emplace(system::Address{}); }
  /// Ends the flight, and reads its episodes from the sortie.
  std::vector<sortie::Episode> episodes();

  Moment moment;
  std::string said;
  bridges::Instant now;
  ScratchFolder data;
  std::optional<system::UdpSocket> socket{std::in_place, system::Address{}};
  std::optional<server::Server> server;
  std::optional<bridges::Bridge> bridge;

 private:
  void await_answers(std::uint64_t all_but);

  Simulator simulator_;
  std::string server_address_ = "unix:" + (data.path() / "socket").string();
};

}  // namespace bioconaid::testing
