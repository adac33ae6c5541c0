#pragma once

#include "emg/sources/source.hpp"

// Sensors that print a line a sample; see parse_line. Each throws std::invalid_argument if it cannot start.
namespace bioconaid::emg {

/// Eight bits, no parity. Once started, it outlasts unplugging, and opens the device again when it is back.
[[nodiscard]] std::unique_ptr<Source> open_serial(const std::string& device, unsigned baud, std::shared_ptr<Feed> feed);

/// Listens on a numeric IPv4 or IPv6 address, or "localhost"; port 0 takes a free one. A datagram holds whole lines.
[[nodiscard]] std::unique_ptr<Source> open_udp(const std::string& address, std::uint16_t port,
                                               std::shared_ptr<Feed> feed);

}  // namespace bioconaid::emg
