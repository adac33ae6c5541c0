#pragma once

#include <atomic>
#include <boost/lockfree/spsc_queue.hpp>
#include <chrono>
#include <cstdint>
#include <optional>

#include "models/frame.hpp"
#include "models/reply.hpp"

namespace bioconaid::client {

/// Passes frames from the host's thread to the client's thread, and replies back, without a lock or an allocation. The
/// fade is computed on the host's thread, so it works even if the client's thread is stuck.
class Mailbox {
 public:
  using Instant = std::chrono::steady_clock::time_point;
  static constexpr std::size_t capacity = 256;

  /// `generation` is the number of resets so far. It keeps an answer from before a reset from being shown after it.
  template <typename Content>
  struct Message {
    Content content;
    std::uint64_t generation;
  };

  /// On the host's thread.
  models::Reply exchange(const models::Frame& frame, Instant now) {
    replies_.consume_all([&](const Message<models::Reply>& message) {
      if (message.generation != generation_) return;
      newest_ = message.content;
      unanswered_since_.reset();
    });
    if (!unanswered_since_) unanswered_since_ = now;

    if (!frames_.push({frame, generation_})) count_dropped(1);
    wake();

    const double strength =
        models::strength_after_silence(std::chrono::duration<double>(now - *unanswered_since_).count());
    if (strength >= 1.0) return newest_;
    if (strength <= 0.0) return {.status = models::Status::server_lost};
    return {
        .status = models::Status::server_lost, .time_s = newest_.time_s, .command = faded(newest_.command, strength)};
  }

  /// On the host's thread.
  void start_new_generation() {
    ++generation_;
    newest_.command = {};
  }

  /// On the client's thread. Waits for a frame, and returns false once the mailbox is closed.
  bool await_frame() {
    for (;;) {
      const int seen = wakes_.load();
      if (closed_) return false;
      if (frames_.read_available() > 0) return true;
      wakes_.wait(seen);
    }
  }

  /// On the client's thread.
  std::optional<Message<models::Frame>> take_frame() {
    Message<models::Frame> message{};
    return frames_.pop(message) ? std::optional(message) : std::nullopt;
  }

  /// On the client's thread. Drops the frames that piled up while there was no server, since they are out of date.
  void discard_frames() {
    count_dropped(frames_.consume_all([](const auto& /*message*/) {}));
  }

  /// On the client's thread. The queue always has room, since it holds only the answers to frames that were taken after
  /// the host last emptied it.
  void deliver(const Message<models::Reply>& message) { replies_.push(message); }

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

  boost::lockfree::spsc_queue<Message<models::Frame>> frames_{capacity};
  boost::lockfree::spsc_queue<Message<models::Reply>> replies_{2 * capacity + 1};
  std::atomic<int> wakes_{0};
  std::atomic<bool> closed_{false};
  std::atomic<std::uint64_t> dropped_{0};

  std::uint64_t generation_ = 0;
  models::Reply newest_;
  std::optional<Instant> unanswered_since_;
};

}  // namespace bioconaid::client
