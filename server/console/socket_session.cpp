#include "server/console/socket_session.hpp"

#include <algorithm>

#include "server/api/rpc_table.hpp"
#include "server/api/streams.hpp"
#include "server/cockpits/refusal.hpp"
#include "server/console/json.hpp"

namespace bioconaid::server {
namespace {

class FlySession : public SocketSession {
 public:
  FlySession(CockpitRegistry& registry, const Caller& caller) : flight_(registry, caller) {}

  Lane take(std::string_view message) override {
    request_.Clear();
    from_json(message, request_);
    return flight_.lane_of(request_);
  }

  std::string answer() override {
    v1::FlyResponse response;
    flight_.answer(request_, response);
    return to_json(response);
  }

 private:
  FlyStream flight_;
  v1::FlyRequest request_;
};

class WatchSession : public SocketSession {
 public:
  WatchSession(CockpitRegistry& registry, Caller caller) : registry_(registry), caller_(std::move(caller)) {}

  Lane take(std::string_view message) override {
    v1::WatchCockpitRequest request;
    from_json(message, request);
    watch_.emplace(registry_, caller_, request);
    return Lane::frames;
  }

  [[nodiscard]] std::optional<Duration> until_update() const override { return watch_->until_next_update(); }

  std::string update() override {
    v1::WatchCockpitResponse response;
    if (!watch_->update(response)) throw Refusal(Code::not_found, "the cockpit has closed");
    return to_json(response);
  }

 private:
  CockpitRegistry& registry_;
  Caller caller_;
  std::optional<Watch> watch_;
};

/// Calls ListCockpits repeatedly, and sends each result.
class ListSession : public SocketSession {
 public:
  ListSession(const Rpc& rpc, Caller caller) : rpc_(rpc), caller_(std::move(caller)) {}

  Lane take(std::string_view message) override {
    from_json(message, request_);
    return Lane::frames;
  }

  [[nodiscard]] std::optional<Duration> until_update() const override { return period_; }

  std::string update() override {
    using std::chrono::milliseconds;
    v1::ListCockpitsResponse response;
    rpc_.call(caller_, request_, response);
    // A long list is sent less often, so that each browser costs the server the same however many cockpits there are.
    period_ = std::max(milliseconds(200), milliseconds(10) * response.cockpits_size());
    return to_json(response);
  }

 private:
  const Rpc& rpc_;
  Caller caller_;
  v1::ListCockpitsRequest request_;
  Duration period_{};
};

}  // namespace

std::unique_ptr<SocketSession> open_session(std::string_view method, const Caller& caller, CockpitRegistry& registry,
                                            const RpcTable& rpcs) {
  if (method == "Fly") {
    require(caller, Permission::fly);
    return std::make_unique<FlySession>(registry, caller);
  }
  if (method == "WatchCockpit") return std::make_unique<WatchSession>(registry, caller);
  if (const Rpc* rpc = rpcs.find(method); rpc != nullptr && method == "ListCockpits") {
    return std::make_unique<ListSession>(*rpc, caller);
  }
  throw Refusal(Code::unimplemented, "no such socket; there are /api/Fly, /api/WatchCockpit and /api/ListCockpits");
}

}  // namespace bioconaid::server
