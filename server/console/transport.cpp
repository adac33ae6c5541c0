#include "server/console/transport.hpp"

#include <boost/asio/post.hpp>
#include <boost/asio/ssl.hpp>
#include <optional>
#include <stdexcept>

namespace bioconaid::server {

namespace asio = boost::asio;

std::shared_ptr<TlsContext> make_tls_context(const std::string& certificate_pem, const std::string& key_pem) {
  if (certificate_pem.empty() && key_pem.empty()) return nullptr;
  auto context = std::make_shared<TlsContext>(TlsContext::tls_server);
  context->set_options(TlsContext::no_sslv3 | TlsContext::no_tlsv1 | TlsContext::no_tlsv1_1);
  // OpenSSL would otherwise ask at the terminal for the password of an encrypted key.
  context->set_password_callback([](std::size_t, TlsContext::password_purpose) { return std::string(); });
  Transport::Error error;
  context->use_certificate_chain(asio::buffer(certificate_pem), error);
  if (error) throw std::invalid_argument("the TLS certificate is not in PEM form: " + error.message());
  context->use_private_key(asio::buffer(key_pem), TlsContext::pem, error);
  if (error || SSL_CTX_check_private_key(context->native_handle()) != 1) {
    throw std::invalid_argument("the TLS key is not the certificate's key, unencrypted and in PEM form");
  }
  return context;
}

struct Transport::Streams {
  explicit Streams(asio::ip::tcp::socket accepted) : socket(std::move(accepted)) {}

  asio::ip::tcp::socket socket;
  std::optional<asio::ssl::stream<asio::ip::tcp::socket&>> tls;
};

Transport::Transport(asio::ip::tcp::socket socket, TlsContext* tls)
    : streams_(std::make_unique<Streams>(std::move(socket))) {
  Error ignored;
  streams_->socket.set_option(asio::ip::tcp::no_delay(true), ignored);
  if (tls != nullptr) streams_->tls.emplace(streams_->socket, *tls);
}

Transport::Transport(Transport&& other) noexcept = default;
Transport::~Transport() = default;

asio::ip::tcp::socket& Transport::socket() { return streams_->socket; }

void Transport::handshake(const std::function<void(Error)>& done) {
  if (!streams_->tls) return done({});
  streams_->tls->async_handshake(asio::ssl::stream_base::server, done);
}

void Transport::close() {
  Error ignored;
  if (streams_) streams_->socket.close(ignored);
}

void Transport::read(asio::mutable_buffer buffer, Done done) {
  if (streams_->tls) return streams_->tls->async_read_some(buffer, std::move(done));
  streams_->socket.async_read_some(buffer, std::move(done));
}

void Transport::write(const std::array<asio::const_buffer, most_buffers>& buffers, Done done) {
  if (streams_->tls) return streams_->tls->async_write_some(buffers, std::move(done));
  streams_->socket.async_write_some(buffers, std::move(done));
}

}  // namespace bioconaid::server
