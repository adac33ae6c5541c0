#pragma once

#include <boost/asio/steady_timer.hpp>
#include <boost/beast/core/buffers_to_string.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/websocket/stream.hpp>
#include <deque>
#include <future>

#include "server/cockpits/refusal.hpp"
#include "server/console/connection.hpp"
#include "server/console/json.hpp"
#include "server/console/limits.hpp"

/// Only connection.cpp includes this file, because every source that includes Beast is slow to compile.
namespace bioconaid::server {

/// Beast calls these two functions to close a Transport.
inline void beast_close_socket(Transport& transport) { transport.close(); }

template <typename Handler>
void async_teardown(boost::beast::role_type /*role*/, Transport& transport, Handler&& handler) {
  transport.close();
  boost::asio::post(transport.get_executor(),
                    boost::beast::bind_front_handler(std::forward<Handler>(handler), Transport::Error()));
}

/// Carries a SocketSession. It reads the next message, or makes the next update, only after the previous one has been
/// sent. So a stalled browser holds at most one answer and one update in memory.
class WebSocket : public std::enable_shared_from_this<WebSocket> {
 public:
  using Upgrade = boost::beast::http::request<boost::beast::http::string_body>;

  WebSocket(Transport transport, std::unique_ptr<SocketSession> session, const Site& site)
      : stream_(std::move(transport)),
        timer_(stream_.get_executor()),
        site_(site),
        session_(std::move(session)),
        connection_count_(site.connection_count) {}

  void accept(const Upgrade& upgrade, bool protocol_offered) {
    namespace websocket = boost::beast::websocket;
    Transport::Error ignored;
    stream_.next_layer().socket().set_option(
        boost::asio::socket_base::send_buffer_size(console_limits::socket_backlog_bytes), ignored);
    stream_.read_message_max(console_limits::socket_message_bytes);
    stream_.auto_fragment(false);
    stream_.set_option(websocket::stream_base::timeout{console_limits::closing, console_limits::idle, true});
    stream_.set_option(websocket::stream_base::decorator([protocol_offered](websocket::response_type& response) {
      response.set("Server", "bioconaid");
      if (protocol_offered) response.set("Sec-WebSocket-Protocol", std::string(socket_protocol));
    }));
    stream_.async_accept(upgrade, [self = shared_from_this()](Transport::Error error) {
      if (!error) self->read();
    });
  }

 private:
  void read() {
    reading_ = true;
    stream_.async_read(incoming_, [self = shared_from_this()](Transport::Error error, std::size_t) {
      self->reading_ = false;
      if (error) return self->drop();
      const std::string message = boost::beast::buffers_to_string(self->incoming_.data());
      self->incoming_.clear();
      self->answer(message);
    });
  }

  void answer(const std::string& message) {
    Lane lane = Lane::frames;
    try {
      if (session_) lane = session_->take(message);
    } catch (const std::exception&) {
      return send([]() -> std::string { throw; });
    }
    if (lane == Lane::frames) return send([this] { return session_->answer(); });

    // Only a session that has no updates gets here, so nothing else uses it meanwhile. The job passes its shared
    // pointers back, so that the socket is only ever destroyed on its own thread.
    site_.run(lane, [self = shared_from_this(), session = session_, executor = stream_.get_executor()]() mutable {
      std::packaged_task<std::string()> task([&] { return session->answer(); });
      task();
      boost::asio::post(executor, [self = std::move(self), session = std::move(session),
                                   result = task.get_future()]() mutable { self->send([&] { return result.get(); }); });
    });
  }

  void send(const std::function<std::string()>& make) {
    if (!session_) return;
    try {
      outgoing_.push_back(make());
    } catch (const std::exception& error) {
      outgoing_.push_back(to_json(Refusal(error)));
      session_.reset();
    }
    if (outgoing_.size() == 1) write();
  }

  void write() {
    // This timeout catches a client that sends but never reads, which pings cannot detect.
    after(console_limits::idle, &WebSocket::drop);
    stream_.async_write(boost::asio::buffer(outgoing_.front()),
                        [self = shared_from_this()](Transport::Error error, std::size_t) {
                          self->outgoing_.pop_front();
                          error ? self->drop() : self->written();
                        });
  }

  void written() {
    if (!outgoing_.empty()) return write();
    timer_.cancel();
    if (!session_) return stream_.async_close({}, [self = shared_from_this()](Transport::Error) { self->drop(); });
    if (!reading_) read();
    if (const auto wait = session_->until_update()) after(*wait, &WebSocket::update);
  }

  void update() {
    if (outgoing_.empty()) send([this] { return session_->update(); });
  }

  void drop() {
    session_.reset();
    timer_.cancel();
    stream_.next_layer().close();
  }

  void after(SocketSession::Duration wait, void (WebSocket::*step)()) {
    timer_.expires_after(wait);
    timer_.async_wait([self = shared_from_this(), step](Transport::Error error) {
      if (!error) (*self.*step)();
    });
  }

  boost::beast::websocket::stream<Transport, false> stream_;
  boost::asio::steady_timer timer_;
  const Site& site_;
  std::shared_ptr<SocketSession> session_;  ///< Null once the session has ended.
  std::shared_ptr<const bool> connection_count_;
  boost::beast::flat_buffer incoming_;
  std::deque<std::string> outgoing_;
  bool reading_ = false;
};

}  // namespace bioconaid::server
