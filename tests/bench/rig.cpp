#include "tests/bench/rig.hpp"

#include <fmt/core.h>

#include <array>
#include <atomic>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/read_until.hpp>
#include <boost/asio/write.hpp>

namespace bioconaid::bench {

namespace asio = boost::asio;

RealServer::RealServer(bool on_unix_socket)
    : process(
          {"--data", folder.path() / "sorties", "--config", folder.write("bench.toml", "server.max_cockpits = 4096")},
          on_unix_socket ? "unix:" + (folder.path() / "socket").string() : "127.0.0.1:0"),
      console_url(process.await_log("console at (\\S+)\n")) {}

/// Sends one short message and discards what comes back, which takes less of the two cores than a browser would.
class WatchingConsole::Socket {
 public:
  Socket(const std::string& url, const std::string& method, const std::string& request) {
    const auto port = static_cast<std::uint16_t>(std::stoi(url.substr(url.rfind(':') + 1)));
    socket_.connect({asio::ip::address_v4::loopback(), port});
    asio::write(socket_,
                asio::buffer(fmt::format(
                    "GET /api/{} HTTP/1.1\r\nHost: 127.0.0.1:{}\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                    "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nSec-WebSocket-Version: 13\r\n"
                    "Sec-WebSocket-Protocol: bioconaid.v1\r\n\r\n",
                    method, port)));
    std::string headers;
    asio::read_until(socket_, asio::dynamic_buffer(headers), "\r\n\r\n");
    send_frame(text_frame, request);
    reader_ = std::thread([this] { discard(); });
  }

  ~Socket() {
    ::shutdown(socket_.native_handle(), SHUT_RDWR);
    reader_.join();
  }
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;

  std::atomic<bool> open{true};

 private:
  static constexpr char text_frame = '\x81';
  static constexpr char pong_frame = '\x8a';

  /// Masked with zeros, as RFC 6455 allows a client.
  void send_frame(char kind, const std::string& payload) {
    boost::system::error_code ignored;
    asio::write(socket_,
                asio::buffer(std::string{kind, static_cast<char>(0x80 | payload.size()), 0, 0, 0, 0} + payload),
                ignored);
  }

  void discard() {
    std::array<char, 65536> bytes{};
    boost::system::error_code error;
    while (!error) {
      socket_.read_some(asio::buffer(bytes), error);
      if (std::chrono::steady_clock::now() > next_pong_) {
        send_frame(pong_frame, "");  // A browser answers pings; an unasked pong keeps the socket open as well.
        next_pong_ = std::chrono::steady_clock::now() + std::chrono::seconds(3);
      }
    }
    open = false;
  }

  asio::io_context io_;
  asio::ip::tcp::socket socket_{io_};
  std::chrono::steady_clock::time_point next_pong_;
  std::thread reader_;
};

WatchingConsole::WatchingConsole(const std::string& console_url, const std::string& cockpit_id)
    : list_(std::make_unique<Socket>(console_url, "ListCockpits", "{}")),
      watch_(std::make_unique<Socket>(console_url, "WatchCockpit", R"({"cockpit_id":")" + cockpit_id + "\"}")) {}

void WatchingConsole::require_watching() const {
  if (!list_->open || !watch_->open) throw std::runtime_error("the console stopped watching during the run");
}

WatchingConsole::~WatchingConsole() = default;

}  // namespace bioconaid::bench
