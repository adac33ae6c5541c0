#include "server/grpc/tls_check.hpp"

#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/ssl.h>

#include <memory>

namespace bioconaid::server {
namespace {

template <typename Object>
using Owned = std::unique_ptr<Object, void (*)(Object*)>;

Owned<BIO> reader_of(const std::string& pem) {
  return {BIO_new_mem_buf(pem.data(), static_cast<int>(pem.size())), BIO_free_all};
}

/// OpenSSL would otherwise ask at the terminal for the password of an encrypted key.
int no_password(char* /*buffer*/, int /*size*/, int /*writing*/, void* /*user*/) { return 0; }

}  // namespace

bool tls_key_fits(const std::string& certificates_pem, const std::string& key_pem) {
  const Owned<SSL_CTX> context(SSL_CTX_new(TLS_server_method()), SSL_CTX_free);
  const Owned<BIO> chain = reader_of(certificates_pem);
  const auto next = [&] {
    return Owned<X509>(PEM_read_bio_X509_AUX(chain.get(), nullptr, no_password, nullptr), X509_free);
  };
  const Owned<X509> own = next();
  const Owned<EVP_PKEY> key(PEM_read_bio_PrivateKey(reader_of(key_pem).get(), nullptr, no_password, nullptr),
                            EVP_PKEY_free);

  bool fits = context && own && key && SSL_CTX_use_certificate(context.get(), own.get()) == 1;
  for (auto issuer = next(); fits && issuer; issuer = next())
    fits = SSL_CTX_add1_chain_cert(context.get(), issuer.get()) == 1;
  fits = fits && SSL_CTX_use_PrivateKey(context.get(), key.get()) == 1 && SSL_CTX_check_private_key(context.get()) == 1;
  ERR_clear_error();
  return fits;
}

}  // namespace bioconaid::server
