#include "server/grpc/listen_check.hpp"

#include <algorithm>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/local/stream_protocol.hpp>
#include <system_error>

#include "lib/system/address.hpp"

namespace bioconaid::server {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;

std::vector<tcp::endpoint> endpoints_of(const std::string& address) {
  const auto [host, port_text, port] = system::split_address(address);
  if (host.empty() || !port) {
    throw std::invalid_argument("cannot listen on \"" + address + "\"; expected HOST:PORT, such as 127.0.0.1:19810");
  }

  asio::io_context io;
  boost::system::error_code error;
  std::vector<tcp::endpoint> endpoints;
  for (const auto& entry : tcp::resolver(io).resolve(host, std::to_string(*port), tcp::resolver::passive, error)) {
    endpoints.push_back(entry.endpoint());
  }
  if (endpoints.empty()) throw std::invalid_argument("cannot listen on " + address + ": " + error.message());
  return endpoints;
}

[[noreturn]] void refuse_taken(const std::string& address) {
  throw std::system_error(
      std::make_error_code(std::errc::address_in_use),
      "cannot listen on " + address + " (is another server running? --listen chooses another address)");
}

}  // namespace

bool is_local(const std::string& address) {
  return is_unix_socket(address) ||
         std::ranges::all_of(endpoints_of(address), [](const tcp::endpoint& at) { return at.address().is_loopback(); });
}

void check_can_listen(const std::string& address) {
  asio::io_context io;
  boost::system::error_code error;
  if (is_unix_socket(address)) {
    const std::string path = address.substr(address.starts_with("unix://") ? 7 : 5);
    if (path.empty() || path.size() >= sizeof(sockaddr_un::sun_path)) {
      throw std::invalid_argument("cannot listen on " + address + ": the path must be 1 to 107 bytes long");
    }
    asio::local::stream_protocol::socket(io).connect(path, error);
    if (!error) refuse_taken(address);
    return;
  }
  bool any_free = false;
  for (const tcp::endpoint& endpoint : endpoints_of(address)) {
    tcp::acceptor probe(io);
    probe.open(endpoint.protocol(), error);
    if (!error) probe.set_option(tcp::acceptor::reuse_address(true), error);
    if (!error) probe.bind(endpoint, error);
    if (error == asio::error::address_in_use) refuse_taken(address);
    any_free = any_free || !error;
  }
  if (!any_free) throw std::system_error(error.value(), std::generic_category(), "cannot listen on " + address);
}

}  // namespace bioconaid::server
