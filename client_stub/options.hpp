#pragma once

#include <string>
#include <utility>
#include <vector>

namespace bioconaid::client {

/// Where the server is.
struct Endpoint {
  std::string address = "127.0.0.1:19810";  ///< HOST:PORT, or unix:PATH.
  std::string token;                        ///< Needed only if the server asks for a token.
  /// Setting this turns TLS on. It is a PEM file with the certificate of the server or of its authority, or "system" to
  /// trust the system's authorities.
  std::string tls_ca_file;
};

enum class Clock {
  wall,  ///< The server's timer drives the ticks, and each tick uses the newest frame.
  host,  ///< The frames' `time_s` drives the ticks, so pause and time acceleration come out right.
};

/// The cockpit to open. A member that is left empty gets the server's default.
struct CockpitOptions {
  std::string name;
  Clock clock = Clock::host;
  std::string preset;
  std::string pilot;
  std::vector<std::pair<std::string, std::string>> settings;  ///< By name, such as {"suit", "standard"}.
  std::string subject;                                        ///< The person's name in the recording.
  /// The frames come from a recording. The cockpit then gets no sensor, keeps nothing under its name, and has no fade
  /// in its answers after a silence.
  bool replay = false;
};

}  // namespace bioconaid::client
