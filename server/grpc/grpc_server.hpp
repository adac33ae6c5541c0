#pragma once

#include <functional>
#include <memory>
#include <string>

namespace bioconaid::server {

class Access;
class CockpitRegistry;
class RpcTable;

struct GrpcOptions {
  std::string listen;               ///< HOST:PORT, where port 0 takes a free one; or unix:PATH.
  std::string tls_certificate_pem;  ///< Empty means no TLS.
  std::string tls_key_pem;
  std::function<void()> prepare_thread;  ///< Runs first on the thread that answers frames.
  std::size_t most_connections = 256;    ///< Any more are closed at once.
};

/// Serves the RPCs over gRPC, with health checks and reflection.
class GrpcServer {
 public:
  /// The references must outlive it. Throws std::runtime_error if it cannot listen.
  GrpcServer(const GrpcOptions& options, CockpitRegistry& registry, const RpcTable& rpcs, const Access& access);
  /// Gives open calls 100 ms to finish, and then cancels them.
  ~GrpcServer();
  GrpcServer(const GrpcServer&) = delete;
  GrpcServer& operator=(const GrpcServer&) = delete;

  /// Returns the listening address, with the port that was actually bound.
  [[nodiscard]] const std::string& address() const;

 private:
  struct Running;
  std::unique_ptr<Running> running_;
};

}  // namespace bioconaid::server
