#include "server/console/routes.hpp"

#include <charconv>
#include <span>

#include "bioconaid/v1/cockpit_service.pb.h"
#include "server/api/frames.hpp"
#include "server/api/rpc_table.hpp"
#include "server/cockpits/refusal.hpp"
#include "server/console/json.hpp"

namespace bioconaid::server {

std::span<const std::pair<std::string_view, std::string_view>> page_files();

namespace {

constexpr std::string_view api_prefix = "/api/";
constexpr std::string_view json_type = "application/json";

std::string_view method_of(std::string_view path) {
  return path.starts_with(api_prefix) ? path.substr(api_prefix.size()) : std::string_view();
}

unsigned http_status(Code code) {
  switch (code) {
    case Code::invalid_argument:
      return 400;
    case Code::unauthenticated:
      return 401;
    case Code::permission_denied:
      return 403;
    case Code::not_found:
    case Code::unimplemented:
      return 404;
    case Code::failed_precondition:
      return 409;
    case Code::resource_exhausted:
      return 429;
    default:
      return 500;
  }
}

HttpResponse wrong_verb(const std::string& expected) {
  return {405, json_type, to_json(Refusal(Code::unimplemented, "this address takes " + expected))};
}

std::string_view content_type_of(std::string_view name) {
  if (name.ends_with(".js")) return "text/javascript; charset=utf-8";
  if (name.ends_with(".css")) return "text/css; charset=utf-8";
  return name.ends_with(".svg") ? "image/svg+xml" : "text/html; charset=utf-8";
}

HttpResponse page_file(std::string_view path) {
  if (path == "/") path = "/index.html";
  if (path == "/overlay") path = "/overlay.html";
  for (auto [name, bytes] : page_files()) {
    if (name.starts_with("page/")) name.remove_prefix(std::string_view("page/").size());
    if (path.starts_with('/') && path.substr(1) == name) return {200, content_type_of(name), std::string(bytes)};
  }
  throw Refusal(Code::not_found, "no such page");
}

std::string token_in_protocols(std::string_view protocols) {
  constexpr std::string_view prefix = "bearer.";
  const std::size_t start = protocols.find(prefix);
  std::string token;
  if (start == std::string_view::npos) return token;
  for (std::size_t i = start + prefix.size(); i + 2 <= protocols.size(); i += 2) {
    unsigned char byte = 0;
    const char* digits = &protocols[i];
    if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) break;
    token += static_cast<char>(byte);
  }
  return token;
}

std::vector<std::string> host_names(const ConsoleOptions& options) {
  std::vector<std::string> names = options.allowed_hosts;
  names.push_back(options.listen);
  return names;
}

}  // namespace

HttpResponse refused(const Refusal& refusal) { return {http_status(refusal.code()), json_type, to_json(refusal)}; }

Routes::Routes(const ConsoleOptions& options, CockpitRegistry& registry, const RpcTable& rpcs, const Access& access)
    : host_check_(host_names(options), !options.tls_certificate_pem.empty()),
      metrics_(options.metrics),
      registry_(registry),
      rpcs_(rpcs),
      access_(access) {}

HttpResponse Routes::respond(const HttpRequest& request) const {
  try {
    host_check_.require_own(request.host, request.origin);
    if (request.path.starts_with(api_prefix)) return request.verb == "POST" ? call(request) : wrong_verb("POST");
    if (request.verb != "GET" && request.verb != "HEAD") return wrong_verb("GET");
    if (request.path == "/metrics" && metrics_) {
      require(access_.identify(request.authorization), Permission::watch);
      return {200, "text/plain; version=0.0.4; charset=utf-8", metrics_()};
    }
    return page_file(request.path);
  } catch (const std::exception& error) {
    return refused(Refusal(error));
  }
}

HttpResponse Routes::call(const HttpRequest& request) const {
  const Caller caller = access_.identify(request.authorization);
  const Rpc* rpc = rpcs_.find(method_of(request.path));
  if (rpc == nullptr) throw Refusal(Code::unimplemented, "no such method; the .proto files list them");
  const std::unique_ptr<Rpc::Message> asked(rpc->request_prototype->New());
  const std::unique_ptr<Rpc::Message> answer(rpc->response_prototype->New());
  from_json(request.body, *asked);
  rpc->call(caller, *asked, *answer);
  return {200, json_type, to_json(*answer)};
}

Lane Routes::lane_of(const HttpRequest& request) const {
  const Rpc* rpc = rpcs_.find(method_of(request.path));
  if (rpc == nullptr || rpc->lane != Lane::frames) return rpc == nullptr ? Lane::control : rpc->lane;
  // No honest frame is this long, and reading it would hold up every connection.
  constexpr std::size_t longest_frame_bytes = 4096;
  if (request.body.size() > longest_frame_bytes) return Lane::ahead;
  try {
    v1::SendFrameRequest frame;
    from_json(request.body, frame);
    return choose_lane(registry_, registry_.find_if_open(frame.cockpit_id()).get(), frame.frame());
  } catch (const std::exception&) {
    return Lane::frames;  // `respond` says what is wrong.
  }
}

std::unique_ptr<SocketSession> Routes::open(const HttpRequest& request) const {
  host_check_.require_own(request.host, request.origin);
  const Caller caller =
      access_.identify(request.authorization.empty() ? token_in_protocols(request.protocols) : request.authorization);
  return open_session(method_of(request.path), caller, registry_, rpcs_);
}

}  // namespace bioconaid::server
