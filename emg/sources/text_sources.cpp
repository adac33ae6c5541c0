#include "emg/sources/text_sources.hpp"

#include <fcntl.h>
#include <netdb.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <termios.h>

#include <cerrno>
#include <stdexcept>
#include <system_error>

#include "emg/message.hpp"
#include "emg/sources/line_source.hpp"

namespace bioconaid::emg {
namespace {

[[noreturn]] void refuse_source(const std::string& name, const std::string& cause) {
  throw std::invalid_argument(message("EMG source ", name, ": ", cause));
}

speed_t termios_speed(unsigned baud, const std::string& name) {
  constexpr std::array<std::pair<unsigned, speed_t>, 11> speeds{{{9600, B9600},
                                                                 {19200, B19200},
                                                                 {38400, B38400},
                                                                 {57600, B57600},
                                                                 {115200, B115200},
                                                                 {230400, B230400},
                                                                 {460800, B460800},
                                                                 {500000, B500000},
                                                                 {921600, B921600},
                                                                 {1000000, B1000000},
                                                                 {2000000, B2000000}}};
  std::string known;
  for (const auto& [number, speed] : speeds) {
    if (number == baud) return speed;
    known += message(known.empty() ? "" : ", ", number);
  }
  refuse_source(name, "the baud rate must be one of " + known);
}

Descriptor open_port(const std::string& device, speed_t speed, const std::string& name) {
  Descriptor port(::open(device.c_str(), O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
  if (!port) {
    const int error = errno;
    refuse_source(name, std::generic_category().message(error) +
                            (error == EACCES ? "; join the group dialout" : "; check the name and the cable"));
  }
  termios settings{};
  if (::tcgetattr(port.get(), &settings) != 0) refuse_source(name, "not a serial port");
  // Two readers would each get half of the bytes.
  if (::flock(port.get(), LOCK_EX | LOCK_NB) != 0) refuse_source(name, "in use by another cockpit or program");
  ::cfmakeraw(&settings);
  settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~static_cast<tcflag_t>(CSTOPB | CRTSCTS);
  if (::cfsetspeed(&settings, speed) != 0 || ::tcsetattr(port.get(), TCSANOW, &settings) != 0) {
    refuse_source(name, "the port refuses this baud rate");
  }
  ::tcflush(port.get(), TCIFLUSH);
  return port;
}

}  // namespace

std::unique_ptr<Source> open_serial(const std::string& device, unsigned baud, std::shared_ptr<Feed> feed) {
  const std::string name = message("serial:", device, "@", baud);
  const auto open = [device, name, speed = termios_speed(baud, name)] { return open_port(device, speed, name); };
  return std::make_unique<LineSource>(name, open(), open, std::move(feed));
}

std::unique_ptr<Source> open_udp(const std::string& address, std::uint16_t port, std::shared_ptr<Feed> feed) {
  const std::string stem = address.find(':') == std::string::npos ? "udp:" + address + ":" : "udp:[" + address + "]:";
  const std::string service = std::to_string(port);
  // Numeric only, since looking a name up can take seconds.
  const addrinfo hints{.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_DGRAM};
  addrinfo* found = nullptr;
  if (::getaddrinfo(address == "localhost" ? "127.0.0.1" : address.c_str(), service.c_str(), &hints, &found) != 0) {
    refuse_source(stem + service, "expected a numeric address of this machine, such as 127.0.0.1");
  }
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> local(found, ::freeaddrinfo);

  Descriptor socket(::socket(local->ai_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  if (!socket || ::bind(socket.get(), local->ai_addr, local->ai_addrlen) != 0 ||
      ::getsockname(socket.get(), local->ai_addr, &local->ai_addrlen) != 0) {
    const int error = errno;
    refuse_source(stem + service, std::generic_category().message(error) + "; choose another address or port");
  }
  std::array<char, NI_MAXSERV> bound{};
  ::getnameinfo(local->ai_addr, local->ai_addrlen, nullptr, 0, bound.data(), bound.size(), NI_NUMERICSERV);
  return std::make_unique<LineSource>(stem + bound.data(), std::move(socket), nullptr, std::move(feed));
}

}  // namespace bioconaid::emg
