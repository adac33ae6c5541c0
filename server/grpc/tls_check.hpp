#pragma once

#include <string>

namespace bioconaid::server {

/// Whether a TLS server can use this chain of certificates with this key. When gRPC does not listen by itself, it
/// starts even with a pair that it cannot use, and then never answers.
bool tls_key_fits(const std::string& certificates_pem, const std::string& key_pem);

}  // namespace bioconaid::server
