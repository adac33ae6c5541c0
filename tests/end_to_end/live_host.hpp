#pragma once

#include "client_stub/client.hpp"
#include "tests/support/eventually.hpp"

namespace bioconaid::testing {

/// A simulator that holds one load through the non-blocking client, much faster than life.
class LiveHost {
 public:
  explicit LiveHost(const std::string& address) : client({address}, {.name = "live"}) {}

  /// Flies until a reply is as wanted; false if none ever is.
  template <typename Wanted>
  bool fly_until(double gz, Wanted wanted) {
    return eventually([&] { return wanted(client.exchange({.time_s = time_s_ += 0.1, .signals = {.gz = gz}})); });
  }

  bool goes_dark() {
    return fly_until(9, [](const client::Reply& reply) { return reply.valid() && reply.command.controls_ignored; });
  }

  bool clears_for_want_of_a_server() {
    return fly_until(9, [](const client::Reply& reply) {
      return reply.status == models::Status::server_lost && reply.command == models::Command{};
    });
  }

  client::Client client;

 private:
  double time_s_ = 0.0;
};

}  // namespace bioconaid::testing
