#include "server/grpc/grpc_server.hpp"

#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/grpcpp.h>

#include <optional>
#include <thread>

#include "server/grpc/calls.hpp"
#include "server/grpc/health.hpp"
#include "server/grpc/listener.hpp"
#include "server/grpc/tls_check.hpp"

namespace bioconaid::server {
namespace {

constexpr int largest_request_bytes = 1 << 20;
constexpr int most_health_and_reflection_calls = 32;
constexpr int most_streams_a_connection = 1024;

std::shared_ptr<grpc::ServerCredentials> credentials_of(const GrpcOptions& options) {
  if (options.tls_certificate_pem.empty()) return grpc::InsecureServerCredentials();
  if (!tls_key_fits(options.tls_certificate_pem, options.tls_key_pem)) {
    throw std::runtime_error("cannot listen on " + options.listen + "; check that the TLS key fits the certificate");
  }
  grpc::SslServerCredentialsOptions tls;
  tls.pem_key_cert_pairs.push_back({options.tls_key_pem, options.tls_certificate_pem});
  return grpc::SslServerCredentials(tls);
}

void configure(grpc::ServerBuilder& builder) {
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 10'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, static_cast<int>(GrpcListener::peer_timeout.count()));
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PING_STRIKES, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_BDP_PROBE, 0);  // Frames are small, and each probe is a round trip.
  builder.AddChannelArgument(GRPC_ARG_MAX_CONCURRENT_STREAMS, most_streams_a_connection);
  builder.SetResourceQuota(grpc::ResourceQuota().SetMaxThreads(most_health_and_reflection_calls));
  builder.SetMaxReceiveMessageSize(largest_request_bytes);
}

}  // namespace

struct GrpcServer::Running {
  std::unique_ptr<Calls> calls;
  std::unique_ptr<Health> health;
  std::unique_ptr<grpc::Server> server;
  std::thread thread;
  std::optional<GrpcListener> listener;
};

GrpcServer::GrpcServer(const GrpcOptions& options, CockpitRegistry& registry, const RpcTable& rpcs,
                       const Access& access)
    : running_(std::make_unique<Running>()) {
  auto& [calls, health, server, thread, listener] = *running_;
  listener.emplace(options.listen, options.most_connections);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();

  grpc::ServerBuilder builder;
  const std::shared_ptr entrance = builder.experimental().AddExternalConnectionAcceptor(
      grpc::ServerBuilder::experimental_type::ExternalConnectionType::FROM_FD, credentials_of(options));
  configure(builder);
  calls = std::make_unique<Calls>(builder, registry, rpcs, access);
  health = std::make_unique<Health>(calls->stopping);
  server = builder.RegisterService(health.get()).BuildAndStart();
  if (!server) {
    calls->queue()->Shutdown();
    calls->run();
    throw std::runtime_error("cannot start gRPC on " + options.listen);
  }

  calls->accept_all();
  thread = std::thread([&loop = *calls, prepare = options.prepare_thread] {
    if (prepare) prepare();
    loop.run();
  });
  listener->start([entrance](int descriptor) {
    grpc::experimental::ExternalConnectionAcceptor::NewConnectionParameters connection{.fd = descriptor};
    entrance->HandleNewConnection(&connection);
  });
}

GrpcServer::~GrpcServer() {
  auto& [calls, health, server, thread, listener] = *running_;
  listener.reset();
  calls->stopping = true;
  server->Shutdown(std::chrono::system_clock::now() + std::chrono::milliseconds(100));
  while (!calls->idle()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  calls->lanes.reset();
  calls->queue()->Shutdown();
  thread.join();
}

const std::string& GrpcServer::address() const { return running_->listener->address(); }

}  // namespace bioconaid::server
