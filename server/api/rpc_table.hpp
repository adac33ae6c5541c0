#pragma once

#include <google/protobuf/message.h>

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "server/api/access.hpp"
#include "server/api/lanes.hpp"

namespace bioconaid::server {

/// One unary call, whichever transport brings it. Any thread may call it; it throws to refuse (see Refusal).
struct Rpc {
  using Message = google::protobuf::Message;

  const Message* request_prototype;
  const Message* response_prototype;
  Lane lane;
  /// Checks the caller's role first.
  std::function<void(const Caller&, const Message& request, Message& response)> call;
};

/// Every unary RPC by method name. gRPC and the console both serve this table, so the console can do nothing that
/// is not an RPC, and roles are checked in one place. It is filled before serving starts.
class RpcTable {
 public:
  /// The method is named after its request, as buf's rules have it: AddMarkRequest is AddMark's.
  template <typename Request, typename Response>
  void add(Permission permission, Lane lane, std::function<void(const Caller&, const Request&, Response&)> handler) {
    std::string method = Request::descriptor()->name();
    method.resize(method.size() - std::string_view("Request").size());
    rpcs_[method] = {&Request::default_instance(), &Response::default_instance(), lane,
                     [permission, handler](const Caller& caller, const Rpc::Message& request, Rpc::Message& response) {
                       require(caller, permission);
                       handler(caller, static_cast<const Request&>(request), static_cast<Response&>(response));
                     }};
  }

  [[nodiscard]] const Rpc* find(std::string_view method) const {
    const auto found = rpcs_.find(method);
    return found == rpcs_.end() ? nullptr : &found->second;
  }

 private:
  std::map<std::string, Rpc, std::less<>> rpcs_;
};

}  // namespace bioconaid::server
