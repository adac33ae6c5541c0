#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

/// What Boost.Asio cannot do with a socket's descriptor.
namespace bioconaid::system {

/// A number that tells this socket from any later one with the same descriptor. It is empty if the descriptor is
/// closed, or is not a socket's.
std::optional<std::uint64_t> socket_identity(int descriptor);

/// Makes a TCP connection fail once its peer has left sent data unacknowledged for this long, where the system can.
void set_acknowledgement_timeout(int descriptor, std::chrono::milliseconds timeout);

}  // namespace bioconaid::system
