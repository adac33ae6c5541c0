#include "simulators/bridges/status_lines.hpp"

#include <fmt/core.h>

#include <utility>

namespace bioconaid::bridges {

void StatusLines::warn(const std::string& line, Instant now) {
  if (warned_at_ && now - *warned_at_ < std::chrono::seconds(5)) return;
  warned_at_ = now;
  say(line);
}

void StatusLines::notice(std::string_view line) {
  if (line == notice_) return;
  notice_ = line;
  if (!line.empty()) say(notice_);
}

void StatusLines::follow(const models::Reply& reply) {
  const models::Command& command = reply.command;
  if (!reply.valid() || std::exchange(state_, command.state) == command.state) return;
  say(fmt::format("{:8.1f} s  {} at {:.1f} G", reply.time_s, name(command.state), command.gz));
}

void StatusLines::follow(const client::Health& health, Instant now) {
  if (!health.connected) {
    // An outage is reported only after a second. The server closes a cockpit that has been idle for a minute, and the
    // next frame opens another, which should not count as an outage.
    if (!outage_since_) outage_since_ = now;
    if (now - *outage_since_ < std::chrono::seconds(1) || health.problem.empty()) return;
    if (std::exchange(outage_reported_, true)) return;
    return say(
        fmt::format("{}: {}\nThe picture stays clear, and the bridge keeps trying. `bioconaid serve` starts a server.",
                    health.connections == 0 ? "Waiting for the server" : "Lost the server", health.problem));
  }
  outage_since_.reset();
  outage_reported_ = false;
  if (std::exchange(connections_, health.connections) != health.connections) {
    say("Connected to the server, as cockpit " + health.cockpit_id);
  }
  if (std::exchange(warning_, health.problem) != health.problem && !warning_.empty()) say("Warning: " + warning_);
}

}  // namespace bioconaid::bridges
