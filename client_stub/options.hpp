#pragma once

#include <string>
#include <utility>
#include <vector>

namespace bioconaid::client {

/// Where the server is.
struct Endpoint {
  std::string address = "127.0.0.1:19810";  ///< HOST:PORT, or unix:PATH.
  std::string token;                        ///< For a server that asks for one.
  /// Turns TLS on: a PEM file with the server's certificate or its authority's, or "system" for the system's own.
  std::string tls_ca_file;
};

enum class Clock {
  wall,  ///< The server's timer ticks on the newest frame.
  host,  ///< The frames' `time_s` drives the ticks, so pause and time acceleration come out right.
};

/// The cockpit to open. What is left empty is the server's default.
struct CockpitOptions {
  std::string name;
  Clock clock = Clock::host;
  std::string preset;
  std::string pilot;
  std::vector<std::pair<std::string, std::string>> settings;  ///< By name, such as {"suit", "standard"}.
  std::string subject;                                        ///< Who flies, for the record.
};

}  // namespace bioconaid::client
