#pragma once

#include <gmock/gmock.h>
#include <google/protobuf/text_format.h>
#include <grpcpp/grpcpp.h>

#include "bioconaid/v1/cockpit_service.grpc.pb.h"
#include "server/server.hpp"

namespace bioconaid::server {

using Stub = v1::CockpitService::Stub;

template <typename Message>
Message message_of(const std::string& text) {
  Message message;
  if (!google::protobuf::TextFormat::ParseFromString(text, &message)) throw std::logic_error("cannot parse " + text);
  return message;
}

inline std::shared_ptr<grpc::Channel> direct_channel(const std::string& address) {
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  arguments.SetInt(GRPC_ARG_HTTP2_BDP_PROBE, 0);
  return grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(), arguments);
}

inline ServerSettings on_a_free_port(ServerSettings settings = {}) {
  settings.listen = "127.0.0.1:0";
  settings.http = "off";
  return settings;
}

/// A real gRPC server whose clock moves only when the test moves it.
class TestServer {
 public:
  explicit TestServer(const ServerSettings& settings = {})
      : server(on_a_free_port(settings), [this] { return now.load(); }) {}

  void pass(double seconds) {
    now = now.load() + duration_of(seconds);
    server.registry().run_due(now);
  }

  /// Makes a call from the text form of its request, and keeps its status.
  template <typename Request, typename Response>
  Response call(grpc::Status (Stub::*method)(grpc::ClientContext*, const Request&, Response*),
                const std::string& text) {
    grpc::ClientContext context;
    Response response;
    status = ((*stub).*method)(&context, message_of<Request>(text), &response);
    return response;
  }

  /// Returns the start of a request for that cockpit.
  std::string open(const std::string& text = "clock: CLOCK_HOST") {
    return "cockpit_id: '" + call(&Stub::OpenCockpit, text).cockpit().id() + "' ";
  }

  [[nodiscard]] std::string outcome() const {
    return std::to_string(status.error_code()) + " " + status.error_message();
  }

  std::atomic<Instant> now{Instant(std::chrono::hours(1))};
  Server server;
  std::shared_ptr<grpc::Channel> channel = direct_channel(server.address());
  std::unique_ptr<Stub> stub = v1::CockpitService::NewStub(channel);
  grpc::Status status;
};

}  // namespace bioconaid::server
