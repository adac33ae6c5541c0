#pragma once

#include <functional>

#include "server/console/routes.hpp"
#include "server/console/transport.hpp"

namespace bioconaid::server {

/// What the connections share. It outlives them.
struct Site {
  Routes routes;
  /// Runs a job off the connections' thread.
  std::function<void(bool slow, std::function<void()> job)> run;
  /// Each connection holds a copy, so its use count says how many there are.
  std::shared_ptr<const bool> connection_count = std::make_shared<const bool>();
};

/// Speaks HTTP on the transport, and WebSocket after an upgrade, until either side has had enough. Returns at once.
void serve_connection(Transport transport, const Site& site);

}  // namespace bioconaid::server
