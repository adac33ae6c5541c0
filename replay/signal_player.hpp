#pragma once

#include <functional>

#include "client_stub/link.hpp"
#include "lib/formats/signal.hpp"

namespace bioconaid::replay {

/// As read_signals, but for evoked potentials it adds a marker column that would otherwise come only by name.
formats::Recording read_for_monitor(const std::string& kind, const std::string& path, formats::SignalOptions options);

/// Plays a recording into a cockpit's aircrew monitor in real time, for as long as `go_on` says so.
/// A stream has one rate, so slower signals are interpolated up to the fastest.
void play_into_monitor(client::Link& link, const std::string& kind, const std::map<std::string, std::string>& options,
                       const formats::Recording& recording, const std::function<bool()>& go_on);

}  // namespace bioconaid::replay
