#pragma once

#include <atomic>
#include <boost/lockfree/spsc_queue.hpp>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>
#include <utility>

#include "client_stub/client.hpp"
#include "models/fade.hpp"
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
    std::uint64_t number;  ///< Of the frame, counted from 1.
  };

  /// On the host's thread. Sends the frame, and returns the newest reply that had come before it.
  models::Reply exchange(const models::Frame& frame, Instant now) {
    send(frame, now);
    return shown(now);
  }

  /// On the host's thread.
  void send(const models::Frame& frame, Instant now) {
    collect(now);
    if (!unanswered_since_) unanswered_since_ = now;
    if (!frames_.push({frame, generation_, ++sent_})) count_dropped(1);
    wake();
  }

  /// On the host's thread. Waits until the newest frame has been answered, but not past the deadline.
  void await_answer(Instant deadline) {
    std::unique_lock lock(delivery_mutex_);
    delivery_.wait_until(lock, deadline, [this] { return delivered_ == sent_ || !connected_; });
  }

  /// On the host's thread.
  Received receive(Instant now) {
    collect(now);
    return {shown(now), sent_ > 0 && answered_ == sent_};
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
  void deliver(const Message<models::Reply>& message) {
    replies_.push(message);
    announce([&] { delivered_ = message.number; });
  }
  /// On the client's thread. Without a server there is no answer to wait for.
  void set_connected(bool connected) {
    announce([&] { connected_ = connected; });
  }

  /// From any thread.
  void close() {
    closed_ = true;
    wake();
  }
  void count_dropped(std::size_t frames) { dropped_.fetch_add(frames, std::memory_order_relaxed); }
  [[nodiscard]] std::uint64_t dropped() const { return dropped_; }

 private:
  void collect(Instant now) {
    replies_.consume_all([&](const Message<models::Reply>& message) {
      if (message.generation != generation_) return;
      const models::Reply before = std::exchange(newest_, message.content);
      answered_ = message.number;
      unanswered_since_.reset();

      // After a stall of the host the server fades the picture in again, but this host's screen never cleared.
      constexpr std::chrono::milliseconds longest_hold{500};
      const auto follows_pilot = [](const models::Reply& reply) {
        return reply.valid() && reply.status != models::Status::off && reply.status != models::Status::outside_view;
      };
      if (newest_.effect >= before.effect || !follows_pilot(newest_) || !follows_pilot(before))
        return held_since_.reset();
      if (!held_since_) held_since_ = now;
      if (now - *held_since_ > longest_hold) return;
      newest_.command = before.command;
      newest_.effect = before.effect;
    });
  }

  models::Reply shown(Instant now) {
    using Seconds = std::chrono::duration<double>;
    const double silent_s = Seconds(now - unanswered_since_.value_or(now)).count();
    const models::Reply reply =
        fade_.apply(newest_, Seconds(now.time_since_epoch()).count(), silent_s, models::Status::server_lost);
    if (reply.status != models::Status::server_lost) return reply;
    // Whatever else the last reply said is out of date.
    if (models::strength_after_silence(silent_s) <= 0.0) return {.status = reply.status, .effect = 0.0};
    return {.status = reply.status, .time_s = reply.time_s, .command = reply.command, .effect = reply.effect};
  }

  template <typename Change>
  void announce(const Change& change) {
    {
      const std::lock_guard lock(delivery_mutex_);
      change();
    }
    delivery_.notify_one();
  }

  void wake() {
    ++wakes_;
    wakes_.notify_one();
  }

  boost::lockfree::spsc_queue<Message<models::Frame>> frames_{capacity};
  boost::lockfree::spsc_queue<Message<models::Reply>> replies_{2 * capacity + 1};
  std::atomic<int> wakes_{0};
  std::atomic<bool> closed_{false};
  std::atomic<std::uint64_t> dropped_{0};

  std::mutex delivery_mutex_;  ///< The host takes it only in `await_answer`.
  std::condition_variable delivery_;
  std::uint64_t delivered_ = 0;
  bool connected_ = false;

  std::uint64_t generation_ = 0;
  std::uint64_t sent_ = 0;
  std::uint64_t answered_ = 0;
  models::Fade fade_;
  std::optional<Instant> held_since_;
  models::Reply newest_;
  std::optional<Instant> unanswered_since_;
};

}  // namespace bioconaid::client
