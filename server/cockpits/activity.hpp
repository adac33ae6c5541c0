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
  void stream_closed() {
    had_stream_ = true;
    --streams_;
  }
  /// A namesake has taken over, because this cockpit's frames had stopped.
  void replace() { replaced_ = true; }
  void close() { closed_ = true; }

  [[nodiscard]] double idle_s(Instant now) const { return seconds_between(last_used_, now); }
  /// Whether a stream of frames is open. Such a cockpit is never taken for abandoned.
  [[nodiscard]] bool streaming() const { return streams_ > 0; }
  /// Whether the host had a stream and has ended it, as happens at once when its process dies.
  [[nodiscard]] bool stream_ended() const { return had_stream_ && !streaming(); }
  [[nodiscard]] bool replaced() const { return replaced_; }
  [[nodiscard]] bool closed() const { return closed_; }

 private:
  std::atomic<Instant> last_used_;
  std::atomic<int> streams_{0};
  std::atomic<bool> had_stream_{false};
  std::atomic<bool> replaced_{false};
  std::atomic<bool> closed_{false};
};

}  // namespace bioconaid::server
