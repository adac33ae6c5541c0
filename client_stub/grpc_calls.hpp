#pragma once

#include <grpcpp/grpcpp.h>

#include <memory>
#include <mutex>
#include <set>

#include "client_stub/options.hpp"

/// The gRPC connection and calls that Link uses. This header is not installed.
namespace bioconaid::client {

/// Throws std::invalid_argument if the certificate cannot be read.
std::shared_ptr<grpc::Channel> make_channel(const Endpoint& endpoint);

/// The calls in progress, so that another thread can end them.
class OpenCalls {
 public:
  void add(grpc::ClientContext* context) {
    const std::lock_guard lock(mutex_);
    contexts_.insert(context);
    if (cancelled_) context->TryCancel();
  }

  void remove(grpc::ClientContext* context) {
    const std::lock_guard lock(mutex_);
    contexts_.erase(context);
  }

  void cancel_all() {
    const std::lock_guard lock(mutex_);
    cancelled_ = true;
    for (grpc::ClientContext* context : contexts_) context->TryCancel();
  }

 private:
  std::mutex mutex_;
  std::set<grpc::ClientContext*> contexts_;
  bool cancelled_ = false;
};

struct Call {
  Call(const Endpoint& endpoint, OpenCalls& all) : open_calls(all) {
    if (!endpoint.token.empty()) context.AddMetadata("authorization", "Bearer " + endpoint.token);
    open_calls.add(&context);
  }
  ~Call() { open_calls.remove(&context); }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  OpenCalls& open_calls;
  grpc::ClientContext context;
};

template <typename Stream>
struct StreamCall : Call {
  using Call::Call;
  std::unique_ptr<Stream> stream;
};

template <typename Request, typename Response>
struct Upload : StreamCall<grpc::ClientWriter<Request>> {
  using StreamCall<grpc::ClientWriter<Request>>::StreamCall;
  Response response;
};

}  // namespace bioconaid::client
