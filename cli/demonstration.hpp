#pragma once

#include <functional>

#include "client_stub/options.hpp"

namespace bioconaid::cli {

/// Flies a short flight through a server in real time, over and over. The view closes in a pull, and straining (sent as
/// synthetic raw EMG) wins it back. Then the pilot relaxes in a harder pull, loses consciousness and wakes again.
/// The first flight is drawn on standard output. It stops when `go_on`, which is called every frame, returns false.
void fly_demonstration(const client::Endpoint& server, const std::function<bool(bool sortie_ended)>& go_on);

}  // namespace bioconaid::cli
