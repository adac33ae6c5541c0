#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "server/grpc/health.grpc.pb.h"

namespace bioconaid::server {

/// Answers gRPC's standard health check. The implementation built into gRPC is not used, because it starts threads
/// that poll the same sockets. A frame that one of them happened to read would be delayed by waking the frame thread.
class Health final : public grpc::health::v1::Health::Service {
 public:
  using Request = grpc::health::v1::HealthCheckRequest;
  using Response = grpc::health::v1::HealthCheckResponse;

  explicit Health(const std::atomic<bool>& stopping) : stopping_(stopping) {}

  grpc::Status Check(grpc::ServerContext* /*context*/, const Request* request, Response* response) override {
    *response = status_for(*request);
    if (response->status() != Response::SERVICE_UNKNOWN) return grpc::Status::OK;
    return {grpc::NOT_FOUND, "no such service"};
  }

  grpc::Status Watch(grpc::ServerContext* context, const Request* request,
                     grpc::ServerWriter<Response>* writer) override {
    writer->Write(status_for(*request));
    while (!stopping_ && !context->IsCancelled()) std::this_thread::sleep_for(std::chrono::milliseconds(50));
    writer->Write(status_for(*request));
    return grpc::Status::OK;
  }

 private:
  [[nodiscard]] Response status_for(const Request& request) const {
    const bool known =
        request.service().empty() ||
        google::protobuf::DescriptorPool::generated_pool()->FindServiceByName(request.service()) != nullptr;
    Response response;
    response.set_status(!known ? Response::SERVICE_UNKNOWN : stopping_ ? Response::NOT_SERVING : Response::SERVING);
    return response;
  }

  const std::atomic<bool>& stopping_;
};

}  // namespace bioconaid::server
