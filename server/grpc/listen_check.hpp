#pragma once

#include <string>

namespace bioconaid::server {

inline bool is_unix_socket(const std::string& address) { return address.starts_with("unix:"); }

/// Whether only this machine can reach a server on the address. Throws std::invalid_argument for a bad one.
bool is_local(const std::string& address);

/// Says why gRPC would fail to listen, which gRPC itself buries in a long dump: std::invalid_argument for a bad
/// address, std::system_error for one that is taken. It also refuses a live Unix socket, which gRPC would unlink and
/// take over.
void check_can_listen(const std::string& address);

}  // namespace bioconaid::server
