#include "simulators/bridges/bridge.hpp"

#include <fmt/core.h>

#include <system_error>
#include <utility>

#include "simulators/bridges/flightgear.hpp"
#include "simulators/bridges/simulators.hpp"
#include "simulators/bridges/xplane.hpp"

namespace bioconaid::bridges {
namespace {

constexpr std::chrono::seconds silence_limit{2};
/// Just longer than a frame at 5 Hz, and just shorter than the silence after which the server fades the picture.
constexpr std::chrono::milliseconds hold_after{208};
constexpr std::chrono::milliseconds hold_step{5};

double seconds_of(Instant time) { return std::chrono::duration<double>(time.time_since_epoch()).count(); }

client::CockpitOptions named_cockpit(const BridgeOptions& options) {
  client::CockpitOptions cockpit = options.cockpit;
  if (cockpit.name.empty()) cockpit.name = facts_of(options.simulator).word;
  return cockpit;
}

system::UdpSocket open_socket(const BridgeOptions& options, const system::Address& remote) {
  // X-Plane answers to the address that it was asked from, so on another machine it cannot be asked from loopback.
  const char* host = is_loopback(remote) ? "127.0.0.1" : "0.0.0.0";
  const system::Address local = parse_address(options.listen, {host, facts_of(options.simulator).bridge_port});
  try {
    return system::UdpSocket(local);
  } catch (const std::system_error& error) {
    throw std::system_error(error.code(),
                            "cannot listen on UDP " + local.text() + " (choose another address with --listen)");
  }
}

}  // namespace

system::Address parse_address(const std::string& text, system::Address defaults) {
  const auto [host, port_text, port] = system::split_address(text);
  if (port_text && !port) throw std::invalid_argument(text + ": expected a port from 0 to 65535");
  const auto numeric = host.empty() ? defaults.host : system::look_up_ipv4(host);
  if (!numeric)
    throw std::invalid_argument(text + ": no IPv4 address is known for \"" + host + "\"; expected HOST:PORT");
  return {*numeric, port.value_or(defaults.port)};
}

Bridge::Bridge(const BridgeOptions& options, StatusLines::Say say, Now now)
    : simulator_(options.simulator),
      name_(facts_of(simulator_).name),
      remote_(parse_address(options.remote, {.port = facts_of(simulator_).simulator_port})),
      socket_(open_socket(options, remote_)),
      decoder_(make_decoder(simulator_)),
      client_(options.server, named_cockpit(options)),
      status_(std::move(say)),
      now_(std::move(now)) {
  status_.say(fmt::format("Waiting for {} on UDP {}. {}", name_, address().text(),
                          instructions(simulator_, address(), remote_)));
}

Bridge::~Bridge() {
  send_dimming({});
  subscribe_to_xplane(0);
  status_.say(fmt::format("{} frames from {}; {} packets refused; {} frames never reached the server", frames_read_,
                          name_, packets_refused_, health().frames_dropped + socket_.overflows()));
}

bool Bridge::step(std::chrono::milliseconds timeout) {
  const auto datagram = socket_.receive(last_frame_at_ ? std::min(timeout, hold_step) : timeout);
  const Instant now = now_();
  try {
    if (datagram) handle_packet(*datagram, now);
  } catch (const std::invalid_argument& error) {
    status_.warn(fmt::format("Refused a packet from {} ({} so far): {}", datagram->from.text(), ++packets_refused_,
                             error.what()),
                 now);
  }
  check_connections(now);
  hold_picture(now);
  return datagram.has_value();
}

/// The newest sender takes over the cockpit, as it should when a simulator restarts. The former sender is then refused,
/// because two at once would reset the pilot at every frame.
void Bridge::check_sender(const system::Address& from, Instant now) const {
  if (simulator_ == Simulator::xplane && from.host != remote_.host) {
    throw std::invalid_argument("X-Plane was asked at " + remote_.host);
  }
  if (sender_ && from == former_sender_ && last_frame_at_ && now - *last_frame_at_ < silence_limit) {
    throw std::invalid_argument(sender_->text() + " is flying; give each simulator a bridge of its own");
  }
}

void Bridge::handle_packet(const system::UdpSocket::Datagram& datagram, Instant now) {
  check_sender(datagram.from, now);
  const Decoded decoded = decoder_->decode(datagram.bytes);
  new_flight_ = new_flight_ || decoded.new_flight;
  if (decoded.frame && datagram.from != sender_) {
    former_sender_ = std::exchange(sender_, datagram.from);
    last_frame_at_.reset();
    new_flight_ = true;
  }
  if (decoded.frame) forward_frame(*decoded.frame, now);
  if (decoded.frame || !decoded.notice.empty()) status_.notice(decoded.notice);
}

void Bridge::forward_frame(const models::Frame& frame, Instant now) {
  if (!std::exchange(last_frame_at_, now) && sender_) {
    status_.say(fmt::format("Connected to {} at {}, at {:.1f} G", name_, sender_->text(), frame.signals.gz));
  }
  // Ending the pause at the time at which it began lets the pilot fly all of the simulator's time.
  if (std::exchange(held_at_, std::nullopt) && !new_flight_) exchange(last_frame_);
  last_frame_ = frame;
  if (std::exchange(new_flight_, false) && frames_read_ > 0) {
    status_.say("New flight: the pilot is rested");
    client_.reset();
    // A paused frame covers the time since the old flight's last frame. Otherwise that frame's load would be
    // interpolated across the gap.
    models::Frame paused = frame;
    paused.paused = true;
    exchange(paused);
  }
  ++frames_read_;
  status_.follow(show(frame, now));
}

/// A simulator that stalls keeps its last picture on the screen, so clearing ours would be a flash.
void Bridge::hold_picture(Instant now) {
  constexpr std::chrono::milliseconds period{50};
  if (!last_frame_at_ || now - *last_frame_at_ < hold_after || (held_at_ && now - *held_at_ < period)) return;
  held_at_ = now;
  models::Frame paused = last_frame_;
  paused.paused = true;
  show(paused, now);
}

models::Reply Bridge::show(const models::Frame& frame, Instant now) {
  const models::Reply reply = fade_.apply(exchange(frame), seconds_of(now), 0.0, models::Status::stale_input);
  send_dimming(frame.outside_view ? models::Picture{} : reply.command.picture);
  return reply;
}

models::Reply Bridge::exchange(const models::Frame& frame) {
  ++frames_sent_;
  return client_.exchange(frame);
}

void Bridge::send_dimming(const models::Picture& picture) {
  if (simulator_ != Simulator::flightgear || !sender_) return;
  socket_.send(flightgear_dimming_line(picture, ++dimming_lines_sent_), {sender_->host, remote_.port});
}

void Bridge::subscribe_to_xplane(int rate_hz) const {
  if (simulator_ != Simulator::xplane) return;
  for (const std::string& request : xplane_requests(rate_hz)) socket_.send(request, remote_);
}

void Bridge::check_connections(Instant now) {
  if (last_frame_at_ && now - *last_frame_at_ >= silence_limit) {
    // The picture clears now, and must fade in when the simulator is back.
    fade_.clear();
    last_frame_at_.reset();
    status_.say(fmt::format("Lost {}: no frame for {} s. Waiting for it", name_, silence_limit.count()));
  }
  if (!last_frame_at_ && (!subscribed_at_ || now - *subscribed_at_ >= std::chrono::seconds(1))) {
    subscribed_at_ = now;
    subscribe_to_xplane(0);  // X-Plane may only have been busy, and still hold the last request.
    subscribe_to_xplane(60);
  }

  const client::Health server = health();
  status_.follow(server, now);
  const std::uint64_t lost = server.frames_dropped + socket_.overflows();
  const std::uint64_t connection = server.connected ? server.connections : 0;
  const bool same_connection = std::exchange(last_connection_, connection) == connection && connection != 0;
  if (std::exchange(lost_, lost) != lost && same_connection) {
    status_.warn(fmt::format("{} frames lost so far: {} sends faster than the server answers{}", lost, name_,
                             simulator_ == Simulator::jsbsim ? "; run it with --realtime" : ""),
                 now);
  }
}

}  // namespace bioconaid::bridges
