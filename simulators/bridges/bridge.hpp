#pragma once

#include "lib/system/ports.hpp"
#include "simulators/bridges/decoder.hpp"
#include "simulators/bridges/status_lines.hpp"

namespace bioconaid::bridges {

/// Reads HOST:PORT, HOST or PORT, and takes what is left out from `defaults`. The result is an IPv4 address, since the
/// four simulators support nothing else. Throws std::invalid_argument.
system::Address parse_address(const std::string& text, system::Address defaults);

struct BridgeOptions {
  Simulator simulator = Simulator::flightgear;
  /// HOST:PORT, HOST or PORT. What is left out is loopback, and the simulator's usual port.
  std::string listen;
  /// The same, for where the simulator listens. FlightGear's host is always the one that its frames come from.
  std::string remote;
  client::Endpoint server;
  client::CockpitOptions cockpit;
};

/// Carries one simulator's frames to a cockpit. Either side may start, stop and restart at any time. For one thread.
class Bridge {
 public:
  using Now = std::function<Instant()>;

  /// Says what to do in the simulator. Throws std::invalid_argument for a bad address, std::system_error for one taken.
  Bridge(const BridgeOptions& options, StatusLines::Say say, Now now = std::chrono::steady_clock::now);
  /// Clears FlightGear's view, or ends X-Plane's sending, and sums up.
  ~Bridge();
  Bridge(const Bridge&) = delete;
  Bridge& operator=(const Bridge&) = delete;

  /// Handles one packet, if it comes in this time, and says whether it did. Call it again and again.
  bool step(std::chrono::milliseconds patience = std::chrono::milliseconds(100));

  [[nodiscard]] system::Address address() const { return socket_.local(); }
  [[nodiscard]] std::uint64_t frames_sent() const { return frames_sent_; }
  [[nodiscard]] std::uint64_t packets_refused() const { return packets_refused_; }
  [[nodiscard]] client::Health health() const { return client_.health(); }

 private:
  void take(const system::UdpSocket::Datagram& datagram, Instant now);
  void check_sender(const system::Address& from, Instant now) const;
  void fly(const models::Frame& frame, Instant now);
  models::Reply exchange(const models::Frame& frame);
  void show(const models::Picture& picture);
  void ask_xplane(int rate_hz) const;
  void watch(Instant now);

  Simulator simulator_;
  std::string name_;
  system::Address remote_;
  system::UdpSocket socket_;
  std::unique_ptr<Decoder> decoder_;
  client::Client client_;
  StatusLines status_;
  Now now_;

  std::optional<system::Address> sender_;
  std::optional<system::Address> former_sender_;
  std::optional<Instant> newest_frame_;  ///< Empty until the simulator is there, and once it is lost.
  std::optional<Instant> asked_;
  bool new_flight_ = false;

  std::uint64_t frames_read_ = 0;
  std::uint64_t frames_sent_ = 0;
  std::uint64_t packets_refused_ = 0;
  std::uint64_t veils_sent_ = 0;
  std::uint64_t lost_ = 0;
  std::uint64_t connection_watched_ = 0;
};

}  // namespace bioconaid::bridges
