#pragma once

#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core/buffers_to_string.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/websocket/stream.hpp>
#include <deque>

#include "server/cockpits/refusal.hpp"
#include "server/console/connection.hpp"
#include "server/console/json.hpp"
#include "server/console/limits.hpp"

/// Part of connection.cpp, since every source that includes Beast costs a long compile.
namespace bioconaid::server {

/// How Beast closes a Wire.
inline void beast_close_socket(Wire& wire) { wire.close(); }

template <typename Handler>
void async_teardown(boost::beast::role_type /*role*/, Wire& wire, Handler&& handler) {
  wire.close();
  boost::asio::post(wire.get_executor(),
                    boost::beast::bind_front_handler(std::forward<Handler>(handler), Wire::Error()));
}

/// Carries a Channel. The next message is read, and the next update made, only once the last has been sent, so a
/// stalled browser holds at most one answer and one update.
class WebSocket : public std::enable_shared_from_this<WebSocket> {
 public:
  using Upgrade = boost::beast::http::request<boost::beast::http::string_body>;

  WebSocket(Wire wire, std::unique_ptr<Channel> channel, const Site& site)
      : stream_(std::move(wire)), timer_(stream_.get_executor()), channel_(std::move(channel)), seat_(site.seat) {}

  void accept(const Upgrade& upgrade, bool protocol_offered) {
    namespace websocket = boost::beast::websocket;
    Wire::Error ignored;
    stream_.next_layer().socket().set_option(
        boost::asio::socket_base::send_buffer_size(console_limits::socket_backlog_bytes), ignored);
    stream_.read_message_max(console_limits::socket_message_bytes);
    stream_.auto_fragment(false);
    stream_.set_option(websocket::stream_base::timeout{console_limits::parting, console_limits::idle, true});
    stream_.set_option(websocket::stream_base::decorator([protocol_offered](websocket::response_type& response) {
      response.set("Server", "bioconaid");
      if (protocol_offered) response.set("Sec-WebSocket-Protocol", std::string(socket_protocol));
    }));
    stream_.async_accept(upgrade, [self = shared_from_this()](Wire::Error error) {
      if (!error) self->read();
    });
  }

 private:
  void read() {
    reading_ = true;
    stream_.async_read(incoming_, [self = shared_from_this()](Wire::Error error, std::size_t) {
      self->reading_ = false;
      if (error) return self->drop();
      const std::string message = boost::beast::buffers_to_string(self->incoming_.data());
      self->incoming_.clear();
      self->send([&] { return self->channel_->answer(message); });
    });
  }

  void send(const std::function<std::string()>& make) {
    if (!channel_) return;
    try {
      outgoing_.push_back(make());
    } catch (const std::exception& error) {
      outgoing_.push_back(to_json(Refusal(error)));
      channel_.reset();
    }
    if (outgoing_.size() == 1) write();
  }

  void write() {
    // Pings cannot find a client that sends but never reads.
    after(console_limits::idle, &WebSocket::drop);
    stream_.async_write(boost::asio::buffer(outgoing_.front()),
                        [self = shared_from_this()](Wire::Error error, std::size_t) {
                          self->outgoing_.pop_front();
                          error ? self->drop() : self->written();
                        });
  }

  void written() {
    if (!outgoing_.empty()) return write();
    timer_.cancel();
    if (!channel_) return stream_.async_close({}, [self = shared_from_this()](Wire::Error) { self->drop(); });
    if (!reading_) read();
    if (const auto wait = channel_->until_update()) after(*wait, &WebSocket::update);
  }

  void update() {
    if (outgoing_.empty()) send([this] { return channel_->update(); });
  }

  void drop() {
    channel_.reset();
    timer_.cancel();
    stream_.next_layer().close();
  }

  void after(Channel::Duration wait, void (WebSocket::*step)()) {
    timer_.expires_after(wait);
    timer_.async_wait([self = shared_from_this(), step](Wire::Error error) {
      if (!error) (*self.*step)();
    });
  }

  boost::beast::websocket::stream<Wire, false> stream_;
  boost::asio::steady_timer timer_;
  std::unique_ptr<Channel> channel_;  ///< Null once there is no more to say.
  std::shared_ptr<const bool> seat_;
  boost::beast::flat_buffer incoming_;
  std::deque<std::string> outgoing_;
  bool reading_ = false;
};

}  // namespace bioconaid::server
