#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

/// Limits on the resources that clients of the console may use. docs/console.md lists them too.
namespace bioconaid::server::console_limits {

constexpr std::uint32_t header_bytes = 16 * 1024;
constexpr std::size_t body_bytes = 1'048'576;
constexpr std::size_t socket_message_bytes = 65'536;
constexpr int socket_backlog_bytes = 65'536;  ///< Limits the updates that the kernel holds for a stalled browser.
constexpr int connections = 256;
constexpr std::chrono::seconds idle{30};      ///< The time for a request to arrive, or a socket to answer a ping.
constexpr std::chrono::seconds sending{300};  ///< The time for a client to read a whole response.
constexpr std::chrono::seconds closing{2};    ///< The time for a refused client to read the reason.

}  // namespace bioconaid::server::console_limits
