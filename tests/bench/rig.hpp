#pragma once

#include <cmath>
#include <memory>
#include <string>
#include <thread>

#include "models/frame.hpp"
#include "tests/support/served.hpp"

/// What the benchmarks measure against: servers in processes of their own, and a console that watches.
namespace bioconaid::bench {

/// The real server, recording.
struct RealServer {
  explicit RealServer(bool on_unix_socket = false);

  testing::ScratchFolder folder;
  testing::Served process;
  std::string console_url;
};

struct EchoServer {
  explicit EchoServer(const std::string& kind)
      : process({"--echo", kind}, "/proc/self/exe"), address(process.await_log("listening on (\\S+)\n")) {}

  testing::Process process;
  std::string address;
};

/// Does to a server what the live page does: reads the list of cockpits, and one cockpit 20 times a second.
class WatchingConsole {
 public:
  WatchingConsole(const std::string& console_url, const std::string& cockpit_id);
  /// Throws if it was not being sent updates, since the run then measured less than it says.
  void require_watching() const;
  ~WatchingConsole();
  WatchingConsole(const WatchingConsole&) = delete;
  WatchingConsole& operator=(const WatchingConsole&) = delete;

 private:
  class Socket;
  std::unique_ptr<Socket> list_;
  std::unique_ptr<Socket> watch_;
};

/// Combat: pulls to 8 G that keep every part of the model at work.
inline models::Frame combat_frame(double time_s) {
  const double gz = 4.5 + 3.5 * std::sin(time_s / 3);
  return {.time_s = time_s,
          .signals = {.gz = gz, .suit_mmhg = 70 * (gz - 1)},
          .roll_deg = 10 * gz,
          .heading_deg = std::fmod(time_s, 360)};
}

}  // namespace bioconaid::bench
