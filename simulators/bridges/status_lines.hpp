#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "client_stub/client.hpp"

namespace bioconaid::bridges {

using Instant = std::chrono::steady_clock::time_point;

/// Tells the user what changes in a bridge, without repeating it at the rate of the frames.
class StatusLines {
 public:
  using Say = std::function<void(const std::string& line)>;

  explicit StatusLines(Say say) : say_(std::move(say)) {}

  void say(const std::string& line) const { say_(line); }
  /// Says the first warning at once, and then at most one every five seconds.
  void warn(const std::string& line, Instant now);
  /// Says the line, unless it is empty or the same as the previous notice.
  void notice(std::string_view line);
  void follow(const models::Reply& reply);
  void follow(const client::Health& health, Instant now);

 private:
  Say say_;
  std::optional<Instant> warned_at_;
  std::string notice_;
  models::State state_ = models::State::clear;
  std::uint64_t connections_ = 0;
  std::optional<Instant> outage_since_;
  bool outage_reported_ = false;
  std::string warning_;
};

}  // namespace bioconaid::bridges
