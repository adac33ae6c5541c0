#pragma once

#include <functional>

#include "server/console/routes.hpp"
#include "server/console/transport.hpp"

namespace bioconaid::server {

/// The state that all connections share. It outlives them.
struct Site {
  Routes routes;
  /// Runs a job in a lane.
  std::function<void(Lane lane, std::function<void()> job)> run;
  long most_connections;  ///< A client beyond these is told why it is refused,
  long most_sockets;      ///< and one beyond these is simply cut off.
  /// Each connection holds a copy, so its use count says how many there are.
  std::shared_ptr<const bool> connection_count = std::make_shared<const bool>();
};

/// Serves HTTP on the transport, and WebSocket after an upgrade, until either side closes it. Returns at once.
void serve_connection(Transport transport, const Site& site);

}  // namespace bioconaid::server
