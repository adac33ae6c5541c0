#include "simulators/bridges/udp.hpp"

#include <fmt/core.h>
#include <linux/sock_diag.h>
#include <netdb.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <stdexcept>
#include <system_error>

namespace bioconaid::bridges {
namespace {

sockaddr_in to_system(Address address) {
  return {.sin_family = AF_INET, .sin_port = htons(address.port), .sin_addr = {htonl(address.ip)}};
}

Address from_system(const sockaddr_in& address) { return {ntohl(address.sin_addr.s_addr), ntohs(address.sin_port)}; }

}  // namespace

std::string Address::host() const {
  return fmt::format("{}.{}.{}.{}", ip >> 24, (ip >> 16) & 255, (ip >> 8) & 255, ip & 255);
}

Address parse_address(const std::string& text, Address usual) {
  const std::size_t colon = text.rfind(':');
  const bool port_only = text.find_first_not_of("-0123456789") == std::string::npos;
  if (!text.empty() && (port_only || colon != std::string::npos)) {
    const char* last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data() + (port_only ? 0 : colon + 1), last, usual.port);
    if (error != std::errc{} || end != last) throw std::invalid_argument(text + ": expected a port from 0 to 65535");
  }
  if (const std::string host = port_only ? "" : text.substr(0, colon); !host.empty()) {
    const addrinfo wanted{.ai_family = AF_INET, .ai_socktype = SOCK_DGRAM};
    addrinfo* found = nullptr;
    if (getaddrinfo(host.c_str(), nullptr, &wanted, &found) != 0) {
      throw std::invalid_argument(text + ": no IPv4 address is known for \"" + host + "\"; expected HOST:PORT");
    }
    usual.ip = from_system(*reinterpret_cast<const sockaddr_in*>(found->ai_addr)).ip;
    freeaddrinfo(found);
  }
  return usual;
}

UdpSocket::UdpSocket(Address local) : descriptor_(socket(AF_INET, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
  sockaddr_in address = to_system(local);
  socklen_t size = sizeof address;
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  if (descriptor_ < 0 || bind(descriptor_, generic, size) != 0 || getsockname(descriptor_, generic, &size) != 0) {
    const int error = errno;
    if (descriptor_ >= 0) close(descriptor_);
    throw std::system_error(error, std::generic_category(),
                            "cannot listen on UDP " + local.text() + " (choose another address with --listen)");
  }
  local_ = from_system(address);
}

UdpSocket::~UdpSocket() { close(descriptor_); }

std::optional<UdpSocket::Datagram> UdpSocket::receive(std::chrono::milliseconds patience) {
  pollfd readable{.fd = descriptor_, .events = POLLIN};
  if (poll(&readable, 1, static_cast<int>(patience.count())) <= 0) return std::nullopt;
  sockaddr_in from{};
  socklen_t size = sizeof from;
  const ssize_t length =
      recvfrom(descriptor_, buffer_.data(), buffer_.size(), 0, reinterpret_cast<sockaddr*>(&from), &size);
  if (length < 0) return std::nullopt;
  return Datagram{{buffer_.data(), static_cast<std::size_t>(length)}, from_system(from)};
}

void UdpSocket::send(std::string_view bytes, Address to) const {
  const sockaddr_in address = to_system(to);
  sendto(descriptor_, bytes.data(), bytes.size(), 0, reinterpret_cast<const sockaddr*>(&address), sizeof address);
}

std::uint64_t UdpSocket::overflows() const {
  std::array<std::uint32_t, SK_MEMINFO_VARS> figures{};
  socklen_t size = sizeof figures;
  getsockopt(descriptor_, SOL_SOCKET, SO_MEMINFO, figures.data(), &size);
  return figures[SK_MEMINFO_DROPS];
}

}  // namespace bioconaid::bridges
