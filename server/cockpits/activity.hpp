#pragma once

#include <atomic>

#include "server/cockpits/instant.hpp"

namespace bioconaid::server {

/// Whether anyone still uses a cockpit. Any thread may call anything, and nothing takes a lock.
class Activity {
 public:
  explicit Activity(Instant now) : last_used_(now) {}

  void touch(Instant now) { last_used_.store(now, std::memory_order_relaxed); }
  void stream_opened() { ++streams_; }
  void stream_closed() { --streams_; }
  void close() { closed_ = true; }

  [[nodiscard]] double idle_s(Instant now) const { return seconds_between(last_used_, now); }
  /// Whether a stream of frames is open. Such a cockpit is never taken for abandoned.
  [[nodiscard]] bool streaming() const { return streams_ > 0; }
  [[nodiscard]] bool closed() const { return closed_; }

 private:
  std::atomic<Instant> last_used_;
  std::atomic<int> streams_{0};
  std::atomic<bool> closed_{false};
};

}  // namespace bioconaid::server
