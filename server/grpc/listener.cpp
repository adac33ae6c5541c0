#include "server/grpc/listener.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <boost/asio/generic/stream_protocol.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ip/v6_only.hpp>
#include <boost/asio/local/stream_protocol.hpp>
#include <boost/asio/steady_timer.hpp>
#include <cstring>
#include <filesystem>
#include <list>
#include <map>
#include <system_error>
#include <thread>

#include "lib/system/address.hpp"
#include "lib/system/sockets.hpp"
#include "lib/system/threads.hpp"

namespace bioconaid::server {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using AnyProtocol = asio::generic::stream_protocol;

bool is_unix_socket(const std::string& address) { return address.starts_with("unix:"); }

std::vector<tcp::endpoint> endpoints_of(const std::string& address) {
  const auto [host, port_text, port] = system::split_address(address);
  if (host.empty() || !port) {
    throw std::invalid_argument("cannot listen on \"" + address + "\"; expected HOST:PORT, such as 127.0.0.1:19810");
  }

  asio::io_context io;
  boost::system::error_code error;
  std::vector<tcp::endpoint> endpoints;
  for (const auto& entry : tcp::resolver(io).resolve(host, std::to_string(*port), tcp::resolver::passive, error)) {
    if (std::ranges::count(endpoints, entry.endpoint()) == 0) endpoints.push_back(entry.endpoint());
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

class GrpcListener::Acceptors {
 public:
  Acceptors(std::string address, std::size_t most_connections)
      : address_(std::move(address)), most_connections_(most_connections) {
    const Error error = is_unix_socket(address_) ? listen_on_path() : listen_on_port();
    if (ports_.empty()) throw std::system_error(error.value(), std::generic_category(), "cannot listen on " + address_);
  }

  ~Acceptors() {
    io_.stop();
    if (thread_.joinable()) thread_.join();
    remove_socket_file();
  }

  void start(std::function<void(int)> take) {
    take_ = std::move(take);
    for (Port& port : ports_) accept(port);
    thread_ = std::thread([this] {
      system::name_thread("accept");
      io_.run();
    });
  }

  [[nodiscard]] const std::string& address() const { return address_; }

 private:
  using Error = boost::system::error_code;
  using Acceptor = asio::basic_socket_acceptor<AnyProtocol>;

  struct Port {
    Acceptor acceptor;
    asio::steady_timer pause;
  };

  Error listen(const AnyProtocol::endpoint& endpoint) {
    Acceptor acceptor(io_);
    Error error;
    Error ignored;
    acceptor.open(endpoint.protocol(), error);
    acceptor.set_option(Acceptor::reuse_address(true), ignored);  // A restarted server gets its port back at once.
    if (endpoint.protocol().family() == tcp::v6().family()) acceptor.set_option(asio::ip::v6_only(false), ignored);
    if (!error) acceptor.bind(endpoint, error);
    if (!error) acceptor.listen(Acceptor::max_listen_connections, error);
    if (error == asio::error::address_in_use) refuse_taken(address_);
    if (!error) ports_.push_back({std::move(acceptor), asio::steady_timer(io_)});
    return error;
  }

  Error listen_on_path() {
    socket_file_ = address_.substr(address_.starts_with("unix://") ? 7 : 5);
    if (socket_file_.empty() || socket_file_.size() >= sizeof(sockaddr_un::sun_path)) {
      throw std::invalid_argument("cannot listen on " + address_ + ": the path must be 1 to 107 bytes long");
    }
    const asio::local::stream_protocol::endpoint endpoint(socket_file_);
    Error error;
    asio::local::stream_protocol::socket(io_).connect(endpoint, error);
    if (error == asio::error::connection_refused) remove_socket_file();  // A server that was killed left it behind.
    return listen(endpoint);
  }

  void remove_socket_file() const {
    std::error_code ignored;
    if (std::filesystem::is_socket(socket_file_, ignored)) std::filesystem::remove(socket_file_, ignored);
  }

  /// Listens on each address that the host's name has, all on one port.
  Error listen_on_port() {
    std::vector<tcp::endpoint> endpoints = endpoints_of(address_);
    // As in gRPC, 0.0.0.0 and [::] each stand for both versions of IP. One IPv6 socket serves both, if there is IPv6.
    const bool everywhere = endpoints.front().address().is_unspecified();
    std::uint16_t port = endpoints.front().port();
    if (everywhere) endpoints = {{tcp::v6(), port}, {tcp::v4(), port}};

    Error error;
    for (const tcp::endpoint& endpoint : endpoints) {
      error = listen(tcp::endpoint(endpoint.address(), port));
      if (error) continue;
      const AnyProtocol::endpoint any = ports_.back().acceptor.local_endpoint();
      tcp::endpoint bound;
      std::memcpy(bound.data(), any.data(), any.size());
      port = bound.port();
      if (everywhere) break;
    }
    address_ = address_.substr(0, address_.rfind(':') + 1) + std::to_string(port);
    return error;
  }

  void accept(Port& port) {
    port.acceptor.async_accept([this, &port](Error error, AnyProtocol::socket socket) {
      if (!error) {
        admit(std::move(socket));
        return accept(port);
      }
      warn("gRPC connections have to wait: " + error.message());
      port.pause.expires_after(std::chrono::milliseconds(100));  // Trying again at once would spin.
      port.pause.async_wait([this, &port](Error /*never*/) { accept(port); });
    });
  }

  void admit(AnyProtocol::socket socket) {
    if (!has_room()) {
      return warn("refusing gRPC connections beyond " + std::to_string(most_connections_) +
                  "; raise the limit on open files (ulimit -n, or LimitNOFILE) to serve more");
    }
    Error error;
    if (socket_file_.empty()) {
      socket.set_option(tcp::no_delay(true), error);
      system::set_acknowledgement_timeout(socket.native_handle(), peer_timeout);
    }
    socket.native_non_blocking(true, error);
    if (error) return;
    const int descriptor = socket.release(error);
    if (error) return;
    passed_on_[descriptor] = system::socket_identity(descriptor);
    take_(descriptor);
  }

  /// gRPC does not say when it closes a connection, so this looks which of the sockets are still there.
  bool has_room() {
    if (passed_on_.size() < most_connections_) return true;
    std::erase_if(passed_on_, [](const auto& entry) { return system::socket_identity(entry.first) != entry.second; });
    return passed_on_.size() < most_connections_;
  }

  /// Hosts that are refused try again and again, and must not fill the log.
  void warn(const std::string& text) {
    const auto now = std::chrono::steady_clock::now();
    if (now < quiet_until_) return;
    quiet_until_ = now + std::chrono::seconds(10);
    spdlog::warn("{}", text);
  }

  std::string address_;
  std::string socket_file_;  ///< Empty for TCP.
  const std::size_t most_connections_;
  std::function<void(int)> take_;
  std::map<int, std::optional<std::uint64_t>> passed_on_;  ///< The identity of each socket, by its descriptor.
  std::chrono::steady_clock::time_point quiet_until_;
  asio::io_context io_{1};
  std::list<Port> ports_;
  std::thread thread_;
};

GrpcListener::GrpcListener(const std::string& address, std::size_t most_connections)
    : acceptors_(std::make_unique<Acceptors>(address, most_connections)) {}

GrpcListener::~GrpcListener() = default;

void GrpcListener::start(std::function<void(int)> take) { acceptors_->start(std::move(take)); }

const std::string& GrpcListener::address() const { return acceptors_->address(); }

}  // namespace bioconaid::server
