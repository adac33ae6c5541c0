#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace bioconaid::server {

class Access;
class CockpitRegistry;
class RpcTable;

struct ConsoleOptions {
  std::string listen;  ///< HOST:PORT; port 0 takes a free one.
  /// Names that browsers may use for this machine, besides localhost, the host in `listen` and plain addresses.
  std::vector<std::string> allowed_hosts;
  std::string tls_certificate_pem;  ///< The text of the certificate chain, not a path. Empty means plain HTTP.
  std::string tls_key_pem;
  std::function<std::string()> metrics;  ///< The text of /metrics. Called on the console's threads.
  long most_sockets = 512;               ///< Its share of the process's file descriptors.
};

/// The web console: the page, and every RPC as JSON over HTTP and WebSocket. It serves on its own threads.
class Console {
 public:
  /// The references must outlive it. Throws std::system_error if it cannot listen (errc::address_in_use for a port
  /// that is taken), and std::invalid_argument for a bad address, certificate or key.
  Console(const ConsoleOptions& options, CockpitRegistry& registry, const RpcTable& rpcs, const Access& access);
  /// Drops every connection, and waits only for calls that are already running.
  ~Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;

  /// Returns a URL such as "http://127.0.0.1:8080/".
  [[nodiscard]] std::string url() const;

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace bioconaid::server
