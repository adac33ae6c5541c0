#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <string>

namespace bioconaid::server {

/// Whether only this machine can reach a server on the address. Throws std::invalid_argument for a bad one.
bool is_local(const std::string& address);

/// Accepts connections on behalf of gRPC. Its own listener has no limit, and in version 1.51 it never accepts again
/// once the process has run out of descriptors.
class GrpcListener {
 public:
  /// How long a peer may leave data or a ping unanswered.
  static constexpr std::chrono::milliseconds peer_timeout{20'000};

  /// Listens on HOST:PORT or unix:PATH. Throws std::invalid_argument for a bad address, and std::system_error for one
  /// that is taken or not allowed.
  GrpcListener(const std::string& address, std::size_t most_connections);
  /// Stops listening. The connections that it has passed on stay open.
  ~GrpcListener();
  GrpcListener(const GrpcListener&) = delete;
  GrpcListener& operator=(const GrpcListener&) = delete;

  /// Starts a thread that passes each new socket's descriptor to `take`, which must close it in the end. While
  /// `most_connections` are open, a new one is closed at once.
  void start(std::function<void(int descriptor)> take);

  /// With the port that was really bound.
  [[nodiscard]] const std::string& address() const;

 private:
  class Acceptors;
  std::unique_ptr<Acceptors> acceptors_;
};

}  // namespace bioconaid::server
