#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "server/console/console.hpp"
#include "server/console/host_check.hpp"
#include "server/console/socket_session.hpp"

namespace bioconaid::server {

class Refusal;

/// The WebSocket subprotocol. A browser cannot set the Authorization header on a socket, so it sends its token as a
/// second subprotocol: "bearer." followed by the token's bytes in hexadecimal.
constexpr std::string_view socket_protocol = "bioconaid.v1";

struct HttpRequest {
  std::string verb;
  std::string path;  ///< Without the query.
  std::string host;
  std::string origin;
  std::string authorization;
  std::string protocols;  ///< Sec-WebSocket-Protocol.
  std::string body;
};

struct HttpResponse {
  unsigned status = 200;
  std::string_view content_type;
  std::string body;
};

HttpResponse refused(const Refusal& refusal);

/// Answers the requests for each path of the console, independently of the transport. Any thread may call it.
class Routes {
 public:
  Routes(const ConsoleOptions& options, CockpitRegistry& registry, const RpcTable& rpcs, const Access& access);

  /// Turns every failure into a response.
  [[nodiscard]] HttpResponse respond(const HttpRequest& request) const;

  /// Where `respond` should run.
  [[nodiscard]] Lane lane_of(const HttpRequest& request) const;

  /// Opens the session for a WebSocket upgrade, or throws to refuse it.
  [[nodiscard]] std::unique_ptr<SocketSession> open(const HttpRequest& request) const;

 private:
  [[nodiscard]] HttpResponse call(const HttpRequest& request) const;

  HostCheck host_check_;
  std::function<std::string()> metrics_;
  CockpitRegistry& registry_;
  const RpcTable& rpcs_;
  const Access& access_;
};

}  // namespace bioconaid::server
