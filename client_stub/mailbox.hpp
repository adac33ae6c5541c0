#pragma once

#include <atomic>
#include <boost/lockfree/spsc_queue.hpp>
#include <chrono>
#include <cstdint>
#include <optional>

#include "models/frame.hpp"
#include "models/reply.hpp"

namespace bioconaid::client {

/// Passes frames from the host's thread to the client's own, and replies back, without a lock or an allocation.
/// The fade runs on the host's side, so it works whatever becomes of the other thread.
class Mailbox {
 public:
  using Instant = std::chrono::steady_clock::time_point;
  static constexpr std::size_t capacity = 256;

  /// `life` counts the resets before it, so that an answer from before a reset is never shown after it.
  template <typename Content>
  struct Letter {
    Content content;
    std::uint64_t life;
  };

  /// On the host's thread.
  models::Reply exchange(const models::Frame& frame, Instant now) {
    replies_.consume_all([&](const Letter<models::Reply>& letter) {
      if (letter.life != life_) return;
      newest_ = letter.content;
      unanswered_since_.reset();
    });
    if (!unanswered_since_) unanswered_since_ = now;

    if (!frames_.push({frame, life_})) count_dropped(1);
    wake();

    const double strength =
        models::strength_after_silence(std::chrono::duration<double>(now - *unanswered_since_).count());
    if (strength >= 1.0) return newest_;
    if (strength <= 0.0) return {.status = models::Status::server_lost};
    return {
        .status = models::Status::server_lost, .time_s = newest_.time_s, .command = faded(newest_.command, strength)};
  }

  /// On the host's thread.
  void start_new_life() {
    ++life_;
    newest_.command = {};
  }

  /// On the client's thread: waits for a frame. False once the mailbox is closed.
  bool await_frame() {
    for (;;) {
      const int seen = wakes_.load();
      if (closed_) return false;
      if (frames_.read_available() > 0) return true;
      wakes_.wait(seen);
    }
  }

  /// On the client's thread.
  std::optional<Letter<models::Frame>> take_frame() {
    Letter<models::Frame> letter{};
    return frames_.pop(letter) ? std::optional(letter) : std::nullopt;
  }

  /// On the client's thread: frames that piled up while there was no server are old news.
  void discard_frames() {
    count_dropped(frames_.consume_all([](const auto& /*letter*/) {}));
  }

  /// On the client's thread. Each answers a frame taken since the host last looked, so there is always room.
  void deliver(const Letter<models::Reply>& letter) { replies_.push(letter); }

  /// From any thread.
  void close() {
    closed_ = true;
    wake();
  }
  void count_dropped(std::size_t frames) { dropped_.fetch_add(frames, std::memory_order_relaxed); }
  [[nodiscard]] std::uint64_t dropped() const { return dropped_; }

 private:
  void wake() {
    ++wakes_;
    wakes_.notify_one();
  }

  boost::lockfree::spsc_queue<Letter<models::Frame>> frames_{capacity};
  boost::lockfree::spsc_queue<Letter<models::Reply>> replies_{2 * capacity + 1};
  std::atomic<int> wakes_{0};
  std::atomic<bool> closed_{false};
  std::atomic<std::uint64_t> dropped_{0};

  std::uint64_t life_ = 0;
  models::Reply newest_;
  std::optional<Instant> unanswered_since_;
};

}  // namespace bioconaid::client
