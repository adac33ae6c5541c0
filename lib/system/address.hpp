#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bioconaid::system {

struct Address {
  std::string host = "127.0.0.1";  ///< A numeric IPv4 or IPv6 address, without brackets.
  std::uint16_t port = 0;

  /// Returns HOST:PORT, with brackets around an IPv6 address.
  [[nodiscard]] std::string text() const;
  bool operator==(const Address&) const = default;
};

/// An address as a user wrote it. The caller decides which parts are required.
struct AddressParts {
  std::string host;                      ///< Empty if it was left out. An IPv6 address has lost its brackets.
  std::optional<std::string> port_text;  ///< Absent if it was left out.
  std::optional<std::uint16_t> port;     ///< Absent unless `port_text` is a number from 0 to 65535.
};

/// Splits HOST:PORT, HOST, :PORT or PORT. HOST is a name, an IPv4 address, or an IPv6 address in brackets.
[[nodiscard]] AddressParts split_address(std::string_view text);

}  // namespace bioconaid::system
