#include "client_stub/grpc_calls.hpp"

#include <fstream>
#include <sstream>
#include <stdexcept>

namespace bioconaid::client {
namespace {

std::shared_ptr<grpc::ChannelCredentials> credentials_for(const Endpoint& endpoint) {
  if (endpoint.tls_ca_file.empty()) return grpc::InsecureChannelCredentials();
  grpc::SslCredentialsOptions tls;
  if (endpoint.tls_ca_file != "system") {
    std::ostringstream pem;
    pem << std::ifstream(endpoint.tls_ca_file).rdbuf();
    tls.pem_root_certs = pem.str();
    if (tls.pem_root_certs.find("BEGIN CERTIFICATE") == std::string::npos) {
      throw std::invalid_argument(endpoint.tls_ca_file + ": cannot read a PEM certificate from it");
    }
  }
  return grpc::SslCredentials(tls);
}

}  // namespace

// gRPC's defaults suit a data centre: they use http_proxy, and find a dead peer only after two hours.
std::shared_ptr<grpc::Channel> make_channel(const Endpoint& endpoint) {
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  arguments.SetInt(GRPC_ARG_ENABLE_RETRIES, 0);
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  arguments.SetInt(GRPC_ARG_MIN_RECONNECT_BACKOFF_MS, 5000);  // Despite its name, this limits the time to connect.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 10'000);
  // While no call is waiting, gRPC reads the socket only every 5 s. With a shorter timeout it would miss the answer to
  // its ping, and conclude that the server is dead.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 20'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  arguments.SetInt(GRPC_ARG_HTTP2_BDP_PROBE, 0);
  return grpc::CreateCustomChannel(endpoint.address, credentials_for(endpoint), arguments);
}

}  // namespace bioconaid::client
