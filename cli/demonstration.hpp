#pragma once

#include <functional>

#include "client_stub/options.hpp"

namespace bioconaid::cli {

/// Flies a short sortie through a server in real time, over and over: a pull in which the view closes, and straining,
/// sent as synthetic raw EMG, that wins it back. The first is drawn on standard output. `go_on` is asked each frame,
/// and told when a sortie has just ended.
void fly_demonstration(const client::Endpoint& server, const std::function<bool(bool sortie_ended)>& go_on);

}  // namespace bioconaid::cli
