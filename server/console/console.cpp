#include "server/console/console.hpp"

#include <algorithm>
#include <boost/asio/io_context.hpp>
#include <boost/asio/steady_timer.hpp>
#include <system_error>
#include <thread>

#include "lib/system/address.hpp"
#include "server/cockpits/registry.hpp"
#include "server/console/connection.hpp"
#include "server/console/limits.hpp"

namespace bioconaid::server {

namespace asio = boost::asio;
using asio::ip::tcp;

class Console::Listener {
 public:
  Listener(const ConsoleOptions& options, CockpitRegistry& registry, const RpcTable& rpcs, const Access& access)
      : tls_(make_tls_context(options.tls_certificate_pem, options.tls_key_pem)),
        site_{Routes(options, registry, rpcs, access),
              [this](Lane lane, std::function<void()> job) { lanes_.run(lane, std::move(job)); },
              std::min<long>(console_limits::connections, options.most_sockets * 3 / 4),
              std::min<long>(2L * console_limits::connections, options.most_sockets)},
        lanes_([&registry] { return registry.live_frames_come(); }) {
    listen(options.listen);
    accept();
    thread_ = std::thread([this] { io_.run(); });
  }

  ~Listener() {
    io_.stop();
    thread_.join();
  }

  [[nodiscard]] const std::string& url() const { return url_; }

 private:
  tcp::endpoint resolve(const std::string& address) {
    const auto [host, port_text, port] = system::split_address(address);
    if (host.empty() || !port) {
      throw std::invalid_argument("the console's address is \"" + address +
                                  "\"; expected HOST:PORT, such as 127.0.0.1:8080");
    }
    Transport::Error error;
    const auto found = tcp::resolver(io_).resolve(host, "0", tcp::resolver::numeric_service, error);
    if (error) throw std::invalid_argument("the console's address \"" + address + "\": " + error.message());
    return {found.begin()->endpoint().address(), *port};
  }

  void listen(const std::string& address) {
    const tcp::endpoint endpoint = resolve(address);
    Transport::Error error;
    acceptor_.open(endpoint.protocol(), error);
    // Lets a restarted server have its port back at once.
    if (!error) acceptor_.set_option(tcp::acceptor::reuse_address(true), error);
    if (!error) acceptor_.bind(endpoint, error);
    if (!error) acceptor_.listen(tcp::acceptor::max_listen_connections, error);
    if (error) {
      throw std::system_error(error.value(), std::generic_category(), "the console cannot listen on " + address);
    }
    const std::string host = endpoint.address().is_unspecified() ? "localhost" : system::split_address(address).host;
    url_ = (tls_ ? "https://" : "http://") + system::Address{host, acceptor_.local_endpoint().port()}.text() + '/';
  }

  void accept() {
    acceptor_.async_accept([this](Transport::Error error, tcp::socket socket) {
      if (error) {
        // Out of descriptors, most likely, and trying again at once would spin.
        pause_.expires_after(std::chrono::milliseconds(100));
        return pause_.async_wait([this](Transport::Error) { accept(); });
      }
      serve_connection(Transport(std::move(socket), tls_.get()), site_);
      accept();
    });
  }

  // Jobs hold connections, which need the io_context, the site and the TLS context: hence this order.
  std::shared_ptr<TlsContext> tls_;
  Site site_;
  asio::io_context io_{1};
  Lanes lanes_;
  tcp::acceptor acceptor_{io_};
  asio::steady_timer pause_{io_};
  std::string url_;
  std::thread thread_;
};

Console::Console(const ConsoleOptions& options, CockpitRegistry& registry, const RpcTable& rpcs, const Access& access)
    : listener_(std::make_unique<Listener>(options, registry, rpcs, access)) {}

Console::~Console() = default;

std::string Console::url() const { return listener_->url(); }

}  // namespace bioconaid::server
