#pragma once

#include <functional>

#include "server/console/routes.hpp"
#include "server/console/wire.hpp"

namespace bioconaid::server {

/// What the connections share. It outlives them.
struct Site {
  Routes routes;
  /// Runs a job off the connections' thread.
  std::function<void(bool slow, std::function<void()> job)> run;
  /// Each connection holds a copy, so its use count says how many there are.
  std::shared_ptr<const bool> seat = std::make_shared<const bool>();
};

/// Speaks HTTP on the wire, and WebSocket after an upgrade, until either side has had enough. Returns at once.
void serve_connection(Wire wire, const Site& site);

}  // namespace bioconaid::server
