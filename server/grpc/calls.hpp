#pragma once

#include <grpcpp/server_builder.h>

#include <boost/asio/thread_pool.hpp>
#include <memory>
#include <vector>

#include "bioconaid/v1/cockpit_service.grpc.pb.h"
#include "server/api/rpc_table.hpp"
#include "server/grpc/call_loop.hpp"

namespace bioconaid::server {

class CockpitRegistry;

/// Lets a unary call of any generated service be asked for by its number, with its messages known only at run time.
class UnaryMethods {
 public:
  using Responder = grpc::ServerAsyncResponseWriter<google::protobuf::Message>;

  virtual ~UnaryMethods() = default;
  [[nodiscard]] virtual const google::protobuf::ServiceDescriptor& descriptor() const = 0;
  virtual void request(int method, grpc::ServerContext& context, google::protobuf::Message& request,
                       Responder& responder, grpc::ServerCompletionQueue* queue, void* tag) = 0;
};

/// Every call of every service, and what they work on.
class Calls : public CallLoop {
 public:
  /// Registers the services with the builder.
  Calls(grpc::ServerBuilder& builder, CockpitRegistry& registry, const RpcTable& rpcs, const Access& access);

  /// Once the server has started: waits for the first call of each method. Each call then waits for the next.
  void accept_all();

  CockpitRegistry& registry;
  const RpcTable& rpcs;
  const Access& access;
  std::vector<std::unique_ptr<UnaryMethods>> services;
  v1::CockpitService::AsyncService* cockpit_service = nullptr;
  /// For unary calls other than frames, since a debrief may take a second.
  boost::asio::thread_pool workers{2};
  std::atomic<bool> stopping{false};

 private:
  template <typename Generated>
  typename Generated::AsyncService* serve(grpc::ServerBuilder& builder);
};

}  // namespace bioconaid::server
