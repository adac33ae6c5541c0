#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

/// What one client of the console may cost. docs/console.md lists the same.
namespace bioconaid::server::console_limits {

constexpr std::uint32_t header_bytes = 16 * 1024;
constexpr std::size_t body_bytes = 1'048'576;
constexpr std::size_t socket_message_bytes = 65'536;
constexpr int socket_backlog_bytes = 65'536;  ///< Of updates waiting in the kernel for a stalled browser.
constexpr int connections = 256;
constexpr std::chrono::seconds idle{30};      ///< For a whole request to arrive, or a socket to answer a ping.
constexpr std::chrono::seconds sending{300};  ///< For a whole response to be read.
constexpr std::chrono::seconds closing{2};    ///< For a refused client to read why.

}  // namespace bioconaid::server::console_limits
