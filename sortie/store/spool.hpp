#pragma once

#include <atomic>
#include <boost/lockfree/spsc_queue.hpp>
#include <mutex>
#include <optional>

#include "sortie/store/batch.hpp"

namespace bioconaid::sortie {

/// Buffers the part of one sortie that is not yet on disk. A Recorder fills it, and the archive's thread empties it.
/// Ticks wait first in a lock-free queue and then, packed, in a backlog. Every buffer has a size limit.
class Spool {
 public:
  explicit Spool(Opening opening);

  // Recorder calls these methods, and documents them.
  void push(const Tick& tick) noexcept;
  void skip(std::int64_t index) noexcept;
  void skip_samples(std::uint64_t samples) noexcept { lost_samples_ += samples; }
  [[nodiscard]] bool needs_room() const noexcept;
  void make_room();
  void add(Action action);
  void set_metadata(const std::string& key, const std::string& value);
  void add_samples(const SignalFormat& format, double from_s, std::span<const double> values,
                   std::optional<double> to_s);
  void close();
  [[nodiscard]] const Opening& opening() const { return opening_; }
  [[nodiscard]] std::string_view failure() const noexcept;
  [[nodiscard]] bool outruns_disk() const noexcept;
  [[nodiscard]] Losses losses() const noexcept;
  [[nodiscard]] std::uint64_t write_attempts() const noexcept { return write_attempts_; }
  [[nodiscard]] std::uint64_t free_bytes() const noexcept { return free_bytes_; }

  // The archive calls these methods.
  /// Asks the writer to write this spool before its regular time.
  void write_soon() { urgent_ = true; }
  /// Says whether `write_soon` was called since the last call of this method.
  bool take_write_request() { return urgent_.exchange(false); }
  [[nodiscard]] bool closed() const { return closed_; }
  [[nodiscard]] bool has_ticks() const { return offered_end_ > 0; }
  /// Moves the queued ticks into the backlog, unless the backlog is full.
  void pack_waiting_ticks();
  Batch take();
  /// `failure` is null after a successful write, and otherwise text with static lifetime.
  void report(const char* failure);
  void note_attempt(std::uint64_t free_bytes) {
    free_bytes_ = free_bytes;
    ++write_attempts_;
  }

 private:
  [[nodiscard]] bool backlog_has_room() const noexcept;
  void pack_queue();
  void pack_block(std::vector<Tick>& ticks);
  void note_gap(std::int64_t until_tick);
  void count_loss(std::atomic<std::uint64_t>& count, std::uint64_t more) noexcept;

  const Opening opening_;
  const std::size_t capacity_;
  boost::lockfree::spsc_queue<Tick> queue_;
  std::atomic<std::int64_t> offered_end_{0};

  std::mutex ticks_mutex_;  ///< Only its holder may read from the queue. Lock it before `pending_mutex_`.
  std::vector<TickBlock> backlog_;
  std::atomic<std::size_t> backlog_bytes_{0};  ///< It changes only under the lock, but may be read without it.
  std::optional<std::int64_t> next_tick_;
  Summary summary_;
  std::size_t forgotten_episodes_ = 0;

  std::mutex pending_mutex_;
  Batch pending_;  ///< Only its actions, runs, metadata and signals are used.
  std::size_t action_bytes_ = 0;
  std::size_t sample_bytes_ = 0;

  std::atomic<bool> urgent_{false};
  std::atomic<bool> closed_{false};
  std::atomic<const char*> fault_{nullptr};
  std::atomic<int> alarm_writes_left_{0};  ///< Keeps the alarm on after a loss, long enough to be seen.
  std::atomic<std::uint64_t> write_attempts_{0};
  std::atomic<std::uint64_t> free_bytes_{UINT64_MAX};
  std::atomic<std::uint64_t> lost_ticks_{0};
  std::atomic<std::uint64_t> lost_samples_{0};
  std::atomic<std::uint64_t> lost_actions_{0};
};

}  // namespace bioconaid::sortie
