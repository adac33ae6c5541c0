#pragma once

#include <memory>
#include <string>

#include "server/server_settings.hpp"

namespace bioconaid::server {

/// The whole service. It serves from its construction to its destruction, on threads of its own.
class Server {
 public:
  /// Throws std::invalid_argument for bad settings, and another exception if it cannot listen.
  /// Tests pass a clock of their own, and then tick the registry themselves.
  explicit Server(const ServerSettings& settings, const CockpitRegistry::Now& test_clock = {});
  ~Server();
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;

  /// Stops serving and finishes the sorties, as the destructor does. It then throws std::runtime_error, with a line for
  /// each, if a sortie or what the instructor set could not be written. Call nothing else afterwards.
  void stop();

  /// With the port that was really bound.
  [[nodiscard]] const std::string& address() const;
  /// Empty if the console is off.
  [[nodiscard]] std::string console_url() const;
  [[nodiscard]] CockpitRegistry& registry();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// Sends the log to standard error through a bounded queue, so that a terminal which has stalled holds up no call.
void start_logging(const std::string& level);

}  // namespace bioconaid::server
