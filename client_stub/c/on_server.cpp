#include "client_stub/c/cockpit.hpp"

namespace bioconaid::c {
namespace {

class OnServer : public Cockpit {
 public:
  OnServer(const client::Endpoint& endpoint, const client::CockpitOptions& options) : client_(endpoint, options) {}

  models::Reply exchange(const models::Frame& frame) override { return client_.exchange(frame); }
  void send(const models::Frame& frame) override { client_.send(frame); }
  client::Received receive(std::chrono::microseconds budget) override { return client_.receive(budget); }
  void reset() override { client_.reset(); }
  [[nodiscard]] client::Health health() const override { return client_.health(); }

 private:
  client::Client client_;
};

}  // namespace

std::unique_ptr<Cockpit> open_on_server(const client::Endpoint& endpoint, const client::CockpitOptions& options) {
  return std::make_unique<OnServer>(endpoint, options);
}

}  // namespace bioconaid::c
