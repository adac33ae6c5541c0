// A bare gRPC echo in each of gRPC's three kinds of server. Its messages are the real ones, so they are the same size.

#include <fmt/core.h>
#include <grpcpp/grpcpp.h>

#include "bioconaid/v1/cockpit_service.grpc.pb.h"
#include "models/engine.hpp"
#include "proto/messages.hpp"
#include "server/grpc/call_loop.hpp"
#include "tests/bench/benchmarks.hpp"
#include "tests/bench/rig.hpp"

namespace bioconaid::bench {
namespace {

const v1::FlyResponse& canned_response() {
  static const v1::FlyResponse response = [] {
    models::Engine engine({});
    engine.advance(combat_frame(0));
    v1::FlyResponse canned;
    proto::write({models::Status::ok, 3, engine.advance(combat_frame(3))}, *canned.mutable_command());
    return canned;
  }();
  return response;
}

template <typename Base>
class OpensAnything : public Base {
  grpc::Status OpenCockpit(grpc::ServerContext* /*context*/, const v1::OpenCockpitRequest* /*request*/,
                           v1::OpenCockpitResponse* response) override {
    response->mutable_cockpit()->set_id("echo");
    return grpc::Status::OK;
  }
};

class SyncEcho : public OpensAnything<v1::CockpitService::Service> {
  grpc::Status Fly(grpc::ServerContext* /*context*/,
                   grpc::ServerReaderWriter<v1::FlyResponse, v1::FlyRequest>* stream) override {
    v1::FlyRequest request;
    while (stream->Read(&request) && stream->Write(canned_response())) continue;
    return grpc::Status::OK;
  }
};

class CallbackEcho : public OpensAnything<v1::CockpitService::WithCallbackMethod_Fly<v1::CockpitService::Service>> {
  using Reactor = grpc::ServerBidiReactor<v1::FlyRequest, v1::FlyResponse>;

  struct Stream : Reactor {
    Stream() { StartRead(&request); }
    void OnReadDone(bool ok) override { ok ? StartWrite(&canned_response()) : Finish(grpc::Status::OK); }
    void OnWriteDone(bool ok) override { ok ? StartRead(&request) : Finish(grpc::Status::OK); }
    void OnDone() override { delete this; }
    v1::FlyRequest request;
  };

  Reactor* Fly(grpc::CallbackServerContext* /*context*/) override { return new Stream; }
};

using QueueEcho = OpensAnything<v1::CockpitService::WithAsyncMethod_Fly<v1::CockpitService::Service>>;
using server::CallLoop;

CallLoop::Call echo_on_queue(CallLoop& loop, QueueEcho& service) {
  grpc::ServerContext context;
  grpc::ServerAsyncReaderWriter<v1::FlyResponse, v1::FlyRequest> stream(&context);
  bool open = co_await CallLoop::until(
      [&](void* tag) { service.RequestFly(&context, &stream, loop.queue(), loop.queue(), tag); });
  if (!open) co_return;
  echo_on_queue(loop, service);
  v1::FlyRequest request;
  while (open) {
    open = co_await CallLoop::until([&](void* tag) { stream.Read(&request, tag); });
    if (open) open = co_await CallLoop::until([&](void* tag) { stream.Write(canned_response(), tag); });
  }
  co_await CallLoop::until([&](void* tag) { stream.Finish(grpc::Status::OK, tag); });
}

}  // namespace

void serve_echo(const std::string& kind) {
  SyncEcho sync;
  CallbackEcho callback;
  QueueEcho queued;
  grpc::ServerBuilder builder;
  int port = 0;
  builder.AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_BDP_PROBE, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PING_STRIKES, 0);
  std::optional<CallLoop> loop;
  if (kind == "sync") builder.RegisterService(&sync);
  if (kind == "callback") builder.RegisterService(&callback);
  if (kind == "queue") loop.emplace(builder.RegisterService(&queued).AddCompletionQueue());
  const auto running = builder.BuildAndStart();
  fmt::print(stderr, "listening on 127.0.0.1:{}\n", port);
  if (loop) {
    echo_on_queue(*loop, queued);
    loop->run();
  }
  running->Wait();
}

}  // namespace bioconaid::bench
