#include "server/console/host_check.hpp"

#include <algorithm>
#include <boost/asio/ip/address.hpp>

#include "lib/system/address.hpp"
#include "lib/text/letter_case.hpp"
#include "server/cockpits/refusal.hpp"

namespace bioconaid::server {
namespace {

bool is_address(const std::string& host) {
  boost::system::error_code error;
  boost::asio::ip::make_address(host, error);
  return !error && host.find('%') == std::string::npos;
}

std::string host_of(std::string_view authority) { return lower_case(system::split_address(authority).host); }

}  // namespace

HostCheck::HostCheck(const std::vector<std::string>& names, bool tls) : tls_(tls) {
  for (const std::string& name : names) names_.push_back(host_of(name));
}

void HostCheck::require_own(std::string_view host, std::string_view origin) const {
  const std::string name = host_of(host);
  if (name.empty() || (!is_address(name) && std::ranges::find(names_, name) == names_.end())) {
    throw Refusal(Code::permission_denied,
                  "the console does not answer to this host name; use its address, or add it to server.console_hosts");
  }
  const std::string page = lower_case(origin);
  const std::string own = "://" + lower_case(host);
  // Without TLS of its own, the console may stand behind a proxy that adds it.
  if (!page.empty() && page != "https" + own && (tls_ || page != "http" + own)) {
    throw Refusal(Code::permission_denied, "a page from another origin may not use the console");
  }
}

}  // namespace bioconaid::server
