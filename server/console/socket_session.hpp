#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "server/api/access.hpp"
#include "server/api/lanes.hpp"

namespace bioconaid::server {

class CockpitRegistry;
class RpcTable;

/// Handles the JSON messages of one WebSocket. No method blocks, and a method that throws ends the socket.
class SocketSession {
 public:
  using Duration = std::chrono::steady_clock::duration;

  virtual ~SocketSession() = default;

  /// Takes one message from the client, and says where `answer` should run.
  virtual Lane take(std::string_view message) = 0;
  /// Answers that message.
  virtual std::string answer() { return update(); }

  /// How long to wait after sending a message before calling `update`. It is empty if the session only answers.
  [[nodiscard]] virtual std::optional<Duration> until_update() const { return std::nullopt; }
  virtual std::string update() { return {}; }
};

/// Opens a session for Fly, WatchCockpit or ListCockpits. Throws a Refusal for another method or a missing permission.
std::unique_ptr<SocketSession> open_session(std::string_view method, const Caller& caller, CockpitRegistry& registry,
                                            const RpcTable& rpcs);

}  // namespace bioconaid::server
