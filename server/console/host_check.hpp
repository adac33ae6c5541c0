#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bioconaid::server {

/// Refuses requests from the pages of other sites. The Origin header reveals a direct request. The Host header reveals
/// a site that points its own name at this machine (DNS rebinding), which is impossible with a numeric address.
class HostCheck {
 public:
  HostCheck(const std::vector<std::string>& names, bool tls);

  /// Throws a Refusal (permission denied). `origin` is empty if the request has none.
  void require_own(std::string_view host, std::string_view origin) const;

 private:
  std::vector<std::string> names_{"localhost"};
  bool tls_;
};

}  // namespace bioconaid::server
