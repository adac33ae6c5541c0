#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>

#include "client_stub/options.hpp"
#include "models/frame.hpp"
#include "models/reply.hpp"

namespace bioconaid::client {

using models::Frame;
using models::Reply;
using models::ReplyStatus;

/// What Client::receive returns.
struct Received {
  Reply reply;           ///< It is safe to draw either way.
  bool current = false;  ///< It answers the frame that was sent last.
};

struct Health {
  bool connected = false;
  std::string cockpit_id;
  std::uint64_t connections = 0;
  std::uint64_t frames_answered = 0;
  std::uint64_t frames_refused = 0;  ///< Frames that the server refused because a field was bad.
  std::uint64_t frames_dropped = 0;  ///< Frames that got no answer because the server could not be reached.
  std::string problem;               ///< The newest failure, refusal or warning, for the integrator to see.
};

/// A simulator's cockpit on a server. A thread of its own connects, and reconnects for as long as it lives.
/// Call `exchange`, `send`, `receive` and `reset` from one thread at a time, and `health` from any.
class Client {
 public:
  /// Returns at once, whether or not a server is there. Throws std::invalid_argument for a bad certificate or token.
  explicit Client(const Endpoint& endpoint = {}, const CockpitOptions& cockpit = {});
  /// Closes the cockpit. It waits a third of a second at most.
  ~Client();
  Client(const Client&) = delete;
  Client& operator=(const Client&) = delete;

  /// Sends this frame and returns the newest reply, which usually answers the previous frame. It never waits, locks or
  /// allocates. If the server stops answering, the picture fades and is clear within half a second.
  Reply exchange(const Frame& frame) noexcept;

  /// These two take the place of `exchange` for a host that wants no frame of lag. Call `send` as soon as the frame's G
  /// is known; it never waits, locks or allocates. Call `receive` just before drawing. It waits no longer than
  /// `budget`, or 0.1 s, for the answer to that frame, and otherwise returns the newest reply. Without a server it does
  /// not wait at all.
  void send(const Frame& frame) noexcept;
  Received receive(std::chrono::microseconds budget = {}) noexcept;

  /// Call this for a new flight or aircraft. It clears the picture at once and starts a rested pilot. It never waits.
  void reset() noexcept;

  /// Takes a lock, so it is for a status line and not for every frame.
  [[nodiscard]] Health health() const;

 private:
  class Worker;
  std::unique_ptr<Worker> worker_;
};

}  // namespace bioconaid::client
