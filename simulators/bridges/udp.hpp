#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bioconaid::bridges {

/// IPv4, which is all that the four simulators speak. Both numbers are in host byte order.
struct Address {
  static constexpr std::uint32_t loopback = 0x7f000001;

  std::uint32_t ip = loopback;
  std::uint16_t port = 0;

  [[nodiscard]] bool is_loopback() const { return ip >> 24 == 127; }
  [[nodiscard]] std::string host() const;
  [[nodiscard]] std::string text() const { return host() + ":" + std::to_string(port); }
  bool operator==(const Address&) const = default;
};

/// Reads HOST:PORT, HOST or PORT; what is left out comes from `usual`. Throws std::invalid_argument.
Address parse_address(const std::string& text, Address usual);

/// For one thread at a time.
class UdpSocket {
 public:
  struct Datagram {
    std::string_view bytes;  ///< Good until the next `receive`.
    Address from;
  };

  /// Port 0 takes a free one. Throws std::system_error.
  explicit UdpSocket(Address local);
  ~UdpSocket();
  UdpSocket(const UdpSocket&) = delete;
  UdpSocket& operator=(const UdpSocket&) = delete;

  [[nodiscard]] Address local() const { return local_; }
  std::optional<Datagram> receive(std::chrono::milliseconds patience);
  /// Never waits, and never fails: whether anyone listens shows in what comes back.
  void send(std::string_view bytes, Address to) const;
  /// How many datagrams the system has thrown away, since they came faster than they were read.
  [[nodiscard]] std::uint64_t overflows() const;

 private:
  int descriptor_;
  Address local_;
  std::string buffer_ = std::string(65536, '\0');
};

}  // namespace bioconaid::bridges
