#pragma once

#include <array>
#include <boost/asio/any_io_executor.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <functional>
#include <memory>
#include <string>

namespace boost::asio::ssl {
class context;
}

namespace bioconaid::server {

using TlsContext = boost::asio::ssl::context;

/// Returns null if both arguments are empty. Throws std::invalid_argument if they cannot be used.
std::shared_ptr<TlsContext> make_tls_context(const std::string& certificate_pem, const std::string& key_pem);

/// A TCP connection, with or without TLS, as one type of stream, so that Beast's templates are compiled only once. It
/// ignores a handler's own executor, so its io_context must run on one thread.
class Transport {
 public:
  using executor_type = boost::asio::any_io_executor;
  using Error = boost::system::error_code;

  Transport(boost::asio::ip::tcp::socket socket, TlsContext* tls);
  Transport(Transport&& other) noexcept;
  ~Transport();

  executor_type get_executor() { return socket().get_executor(); }
  boost::asio::ip::tcp::socket& socket();

  /// Does nothing without TLS.
  void handshake(const std::function<void(Error)>& done);

  /// Closes the socket, which cancels all pending operations.
  void close();

  template <typename Buffers, typename Handler>
  void async_read_some(const Buffers& buffers, Handler&& handler) {
    read(first_buffers<boost::asio::mutable_buffer, 1>(buffers)[0], copyable(std::forward<Handler>(handler)));
  }

  template <typename Buffers, typename Handler>
  void async_write_some(const Buffers& buffers, Handler&& handler) {
    write(first_buffers<boost::asio::const_buffer, most_buffers>(buffers), copyable(std::forward<Handler>(handler)));
  }

 private:
  struct Streams;
  using Done = std::function<void(Error, std::size_t)>;
  static constexpr std::size_t most_buffers = 24;

  template <typename Buffer, std::size_t Count, typename Buffers>
  static std::array<Buffer, Count> first_buffers(const Buffers& buffers) {
    std::array<Buffer, Count> taken{};
    std::size_t count = 0;
    const auto end = boost::asio::buffer_sequence_end(buffers);
    for (auto next = boost::asio::buffer_sequence_begin(buffers); next != end && count < Count; ++next) {
      if (const Buffer buffer = *next; buffer.size() > 0) taken[count++] = buffer;
    }
    return taken;
  }

  /// A handler can only be moved, but std::function needs something that it can copy.
  template <typename Handler>
  static Done copyable(Handler&& handler) {
    return [held = std::make_shared<std::decay_t<Handler>>(std::forward<Handler>(handler))](
               Error error, std::size_t bytes) { (*held)(error, bytes); };
  }

  void read(boost::asio::mutable_buffer buffer, Done done);
  void write(const std::array<boost::asio::const_buffer, most_buffers>& buffers, Done done);

  std::unique_ptr<Streams> streams_;
};

}  // namespace bioconaid::server
