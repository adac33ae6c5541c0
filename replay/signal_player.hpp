#pragma once

#include <functional>

#include "client_stub/link.hpp"
#include "recording/signal.hpp"

namespace bioconaid::replay {

/// Plays a recording into a cockpit's aircrew monitor at the pace of life, for as long as `go_on` says so.
/// Throws std::invalid_argument unless its signals share one rate.
void play_into_monitor(client::Link& link, const std::string& kind, const std::map<std::string, std::string>& options,
                       const recording::Recording& recording, const std::function<bool()>& go_on);

}  // namespace bioconaid::replay
