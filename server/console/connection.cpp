#include "server/console/connection.hpp"

#include <boost/asio/write.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <optional>

#include "server/console/web_socket.hpp"

namespace bioconaid::server {
namespace {

namespace http = boost::beast::http;

constexpr std::string_view protective_headers =
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n"
    "X-Frame-Options: DENY\r\n"
    "X-Content-Type-Options: nosniff\r\n"
    "Cross-Origin-Resource-Policy: same-origin\r\n"
    "Referrer-Policy: same-origin\r\n"
    "Cache-Control: no-store\r\n";

std::string head_of(const HttpResponse& response, bool keep_alive) {
  std::string head = "HTTP/1.1 " + std::to_string(response.status) + ' ';
  head += std::string(http::obsolete_reason(http::int_to_status(response.status)));
  head += "\r\nContent-Type: " + std::string(response.content_type);
  head += "\r\nContent-Length: " + std::to_string(response.body.size());
  head += keep_alive ? "\r\nConnection: keep-alive\r\n" : "\r\nConnection: close\r\n";
  if (response.status == 401) head += "WWW-Authenticate: Bearer\r\n";
  return head.append(protective_headers).append("\r\n");
}

HttpRequest plain_request(WebSocket::Upgrade& message) {
  const auto target = message.target();
  return {.verb = std::string(message.method_string()),
          .path = std::string(target.substr(0, target.find('?'))),
          .host = std::string(message[http::field::host]),
          .origin = std::string(message[http::field::origin]),
          .authorization = std::string(message[http::field::authorization]),
          .protocols = std::string(message[http::field::sec_websocket_protocol]),
          .body = std::move(message.body())};
}

class Connection : public std::enable_shared_from_this<Connection> {
 public:
  Connection(Transport transport, const Site& site)
      : transport_(std::move(transport)),
        deadline_(transport_.get_executor()),
        site_(site),
        connection_count_(site.connection_count),
        over_limit_(connection_count_.use_count() - 1 > site.most_connections) {}

  void start() {
    set_deadline(over_limit_ ? console_limits::closing : console_limits::idle);
    transport_.handshake([self = shared_from_this()](Transport::Error error) {
      if (!error) self->read();
    });
  }

 private:
  void read() {
    parser_.emplace();
    parser_->header_limit(console_limits::header_bytes);
    parser_->body_limit(console_limits::body_bytes);
    // The header is read separately, because Beast 1.74 ignores a Content-Length over the limit if it reads both.
    http::async_read_header(transport_, incoming_, *parser_,
                            [self = shared_from_this()](Transport::Error error, std::size_t) {
                              if (error) return self->failed(error);
                              self->waits_for_continue() ? self->ask_for_body() : self->read_body();
                            });
  }

  /// Whether the client holds its body back until it is asked for it (RFC 9110, section 10.1.1).
  [[nodiscard]] bool waits_for_continue() const {
    return !parser_->is_done() && parser_->get().version() >= 11 &&
           boost::beast::iequals(parser_->get()[http::field::expect], "100-continue");
  }

  void ask_for_body() {
    static constexpr std::string_view answer = "HTTP/1.1 100 Continue\r\n\r\n";
    boost::asio::async_write(transport_, boost::asio::buffer(answer.data(), answer.size()),
                             [self = shared_from_this()](Transport::Error error, std::size_t) {
                               if (!error) self->read_body();
                             });
  }

  void read_body() {
    http::async_read(transport_, incoming_, *parser_, [self = shared_from_this()](Transport::Error error, std::size_t) {
      error ? self->failed(error) : self->received();
    });
  }

  void failed(Transport::Error error) {
    if (error == http::error::body_limit) {
      refuse(413, Code::resource_exhausted,
             "the body is over " + std::to_string(console_limits::body_bytes) + " bytes");
    } else if (error == http::error::header_limit || error == http::error::buffer_overflow) {
      refuse(431, Code::resource_exhausted,
             "the header is over " + std::to_string(console_limits::header_bytes) + " bytes");
    } else if (error != http::error::end_of_stream && transport_.socket().is_open()) {
      refuse(400, Code::invalid_argument, "not an HTTP request: " + error.message());
    }
  }

  void received() {
    if (over_limit_) {
      return refuse(503, Code::resource_exhausted,
                    "the console already has " + std::to_string(site_.most_connections) + " connections");
    }
    deadline_.cancel();
    HttpRequest request = plain_request(parser_->get());
    if (boost::beast::websocket::is_upgrade(parser_->get())) return upgrade(request);
    const Lane lane = site_.routes.lane_of(request);
    // The job passes its shared pointer back, so that a connection is only ever destroyed on its own thread.
    site_.run(lane, [self = shared_from_this(), executor = transport_.get_executor(),
                     keep_alive = parser_->keep_alive(), request = std::move(request)]() mutable {
      HttpResponse response = self->site_.routes.respond(request);
      boost::asio::post(executor, [self = std::move(self), response = std::move(response), keep_alive]() mutable {
        self->write(std::move(response), keep_alive);
      });
    });
  }

  void upgrade(const HttpRequest& request) {
    std::unique_ptr<SocketSession> session;
    try {
      session = site_.routes.open(request);
    } catch (const std::exception& error) {
      return write(refused(Refusal(error)), false);
    }
    std::make_shared<WebSocket>(std::move(transport_), std::move(session), site_)
        ->accept(parser_->get(), request.protocols.find(socket_protocol) != std::string::npos);
  }

  void refuse(unsigned status, Code code, const std::string& message) {
    HttpResponse response = refused(Refusal(code, message));
    response.status = status;
    write(std::move(response), false);
  }

  void write(HttpResponse response, bool keep_alive) {
    set_deadline(console_limits::sending);
    head_ = head_of(response, keep_alive);
    if (parser_->get().method() != http::verb::head) body_ = std::move(response.body);
    const std::array<boost::asio::const_buffer, 2> buffers{boost::asio::buffer(head_), boost::asio::buffer(body_)};
    boost::asio::async_write(transport_, buffers,
                             [self = shared_from_this(), keep_alive](Transport::Error error, std::size_t) {
                               std::string().swap(self->body_);
                               if (error) return;
                               self->set_deadline(keep_alive ? console_limits::idle : console_limits::closing);
                               if (keep_alive) return self->read();
                               self->transport_.socket().shutdown(boost::asio::socket_base::shutdown_send, error);
                               self->drain();
                             });
  }

  /// Closing with input unread would reset the connection, and the client would lose the response.
  void drain() {
    transport_.async_read_some(boost::asio::buffer(head_),
                               [self = shared_from_this()](Transport::Error error, std::size_t) {
                                 if (!error) self->drain();
                               });
  }

  void set_deadline(std::chrono::seconds time) {
    deadline_.expires_after(time);
    deadline_.async_wait([weak = weak_from_this()](Transport::Error error) {
      if (const auto self = weak.lock(); self && !error) self->transport_.close();
    });
  }

  Transport transport_;
  boost::asio::steady_timer deadline_;
  const Site& site_;
  std::shared_ptr<const bool> connection_count_;
  bool over_limit_;
  boost::beast::flat_buffer incoming_{std::size_t{4} * console_limits::header_bytes};
  std::optional<http::request_parser<http::string_body>> parser_;
  std::string head_;
  std::string body_;
};

}  // namespace

void serve_connection(Transport transport, const Site& site) {
  if (site.connection_count.use_count() > site.most_sockets) return;
  std::make_shared<Connection>(std::move(transport), site)->start();
}

}  // namespace bioconaid::server
