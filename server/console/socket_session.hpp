#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "server/api/access.hpp"

namespace bioconaid::server {

class CockpitRegistry;
class RpcTable;

/// What is said on one WebSocket, as JSON. Nothing here waits, and a call that throws ends the socket.
class SocketSession {
 public:
  using Duration = std::chrono::steady_clock::duration;

  virtual ~SocketSession() = default;

  /// The answer to one message of the client's.
  virtual std::string answer(std::string_view message) = 0;

  /// How soon after the last message has gone `update` is due; nothing if the session only answers.
  [[nodiscard]] virtual std::optional<Duration> until_update() const { return std::nullopt; }
  virtual std::string update() { return {}; }
};

/// For Fly, WatchCockpit or ListCockpits. Throws a Refusal for another method, or a role that is too weak.
std::unique_ptr<SocketSession> open_session(std::string_view method, const Caller& caller, CockpitRegistry& registry,
                                            const RpcTable& rpcs);

}  // namespace bioconaid::server
