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
  /// The first at once, and then one every five seconds at most.
  void complain(const std::string& line, Instant now);
  /// Unless it is the same as the last. An empty one says nothing.
  void notice(std::string_view line);
  void follow(const models::Reply& reply);
  void follow(const client::Health& health, Instant now);

 private:
  Say say_;
  std::optional<Instant> complained_;
  std::string notice_;
  models::State state_ = models::State::clear;
  std::uint64_t connections_ = 0;
  std::optional<Instant> outage_since_;
  bool outage_told_ = false;
  std::string warning_;
};

}  // namespace bioconaid::bridges
