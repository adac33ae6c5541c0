#pragma once

#include "lib/system/ports.hpp"
#include "models/fade.hpp"
#include "simulators/bridges/decoder.hpp"
#include "simulators/bridges/status_lines.hpp"

namespace bioconaid::bridges {

/// Reads HOST:PORT, HOST or PORT, and takes what is left out from `defaults`. The result is an IPv4 address, since the
/// four simulators support nothing else. Throws std::invalid_argument.
system::Address parse_address(const std::string& text, system::Address defaults);

struct BridgeOptions {
  Simulator simulator = Simulator::flightgear;
  /// Where the bridge listens: HOST:PORT, HOST or PORT. The defaults are loopback and the usual port for the simulator.
  std::string listen;
  /// Where the simulator listens, in the same form. FlightGear's host is always the one that its frames come from.
  std::string remote;
  client::Endpoint server;
  client::CockpitOptions cockpit;
};

/// Carries one simulator's frames to a cockpit. Either side may start, stop and restart at any time. Use it from one
/// thread.
class Bridge {
 public:
  using Now = std::function<Instant()>;

  /// Tells the user how to set up the simulator. Throws std::invalid_argument for a bad address, and std::system_error
  /// for one that is in use.
  Bridge(const BridgeOptions& options, StatusLines::Say say, Now now = std::chrono::steady_clock::now);
  /// Clears FlightGear's view or tells X-Plane to stop sending, and prints a summary.
  ~Bridge();
  Bridge(const Bridge&) = delete;
  Bridge& operator=(const Bridge&) = delete;

  /// Waits for one packet and handles it. Returns false if none came in time. Call it in a loop.
  bool step(std::chrono::milliseconds timeout = std::chrono::milliseconds(100));

  [[nodiscard]] system::Address address() const { return socket_.local(); }
  [[nodiscard]] std::uint64_t frames_sent() const { return frames_sent_; }
  [[nodiscard]] std::uint64_t packets_refused() const { return packets_refused_; }
  [[nodiscard]] client::Health health() const { return client_.health(); }

 private:
  void handle_packet(const system::UdpSocket::Datagram& datagram, Instant now);
  void check_sender(const system::Address& from, Instant now) const;
  void forward_frame(const models::Frame& frame, Instant now);
  void hold_picture(Instant now);
  models::Reply show(const models::Frame& frame, Instant now);
  models::Reply exchange(const models::Frame& frame);
  void send_dimming(const models::Picture& picture);
  void subscribe_to_xplane(int rate_hz) const;
  void check_connections(Instant now);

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
  std::optional<Instant> last_frame_at_;  ///< Empty before the first frame, and while the simulator is lost.
  std::optional<Instant> subscribed_at_;
  bool new_flight_ = false;
  models::Frame last_frame_;
  std::optional<Instant> held_at_;  ///< When the last paused frame went out in place of a silent simulator's.
  models::Fade fade_;

  std::uint64_t frames_read_ = 0;
  std::uint64_t frames_sent_ = 0;
  std::uint64_t packets_refused_ = 0;
  std::uint64_t dimming_lines_sent_ = 0;
  std::uint64_t lost_ = 0;
  std::uint64_t last_connection_ = 0;
};

}  // namespace bioconaid::bridges
