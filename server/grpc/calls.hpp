#pragma once

#include <grpcpp/server_builder.h>

#include <memory>
#include <optional>
#include <vector>

#include "bioconaid/v1/cockpit_service.grpc.pb.h"
#include "server/api/rpc_table.hpp"
#include "server/grpc/call_loop.hpp"

namespace bioconaid::server {

class CockpitRegistry;

/// Requests a unary call of any generated service by its method number. The message types are known only at run time.
class UnaryMethods {
 public:
  using Responder = grpc::ServerAsyncResponseWriter<google::protobuf::Message>;

  virtual ~UnaryMethods() = default;
  [[nodiscard]] virtual const google::protobuf::ServiceDescriptor& descriptor() const = 0;
  virtual void request(int method, grpc::ServerContext& context, google::protobuf::Message& request,
                       Responder& responder, grpc::ServerCompletionQueue* queue, void* tag) = 0;
};

/// Runs the calls of all services, and holds the objects that they use.
class Calls : public CallLoop {
 public:
  /// Registers the services with the builder.
  Calls(grpc::ServerBuilder& builder, CockpitRegistry& registry, const RpcTable& rpcs, const Access& access);

  /// Starts accepting each method; call it after the server has started. Each call that arrives then accepts the next.
  void accept_all();

  CockpitRegistry& registry;
  const RpcTable& rpcs;
  const Access& access;
  std::vector<std::unique_ptr<UnaryMethods>> services;
  v1::CockpitService::AsyncService* cockpit_service = nullptr;
  std::optional<Lanes> lanes;
  std::atomic<bool> stopping{false};

 private:
  template <typename Generated>
  typename Generated::AsyncService* serve(grpc::ServerBuilder& builder);
};

}  // namespace bioconaid::server
