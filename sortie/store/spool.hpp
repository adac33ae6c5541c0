#pragma once

#include <atomic>
#include <boost/lockfree/spsc_queue.hpp>
#include <mutex>
#include <optional>

#include "sortie/store/batch.hpp"

namespace bioconaid::sortie {

/// All of one sortie that is on its way to the disk. A Recorder fills it, and the archive's thread empties it.
/// Ticks wait in a lock-free queue, and then packed in a backlog; everything in it is bounded.
class Spool {
 public:
  explicit Spool(Opening opening);

  // The recorder's side: see Recorder.
  void push(const Tick& tick) noexcept;
  void make_room();
  void add(Action action);
  void set_metadata(const std::string& key, const std::string& value);
  void add_samples(const SignalFormat& format, double time_s, std::span<const double> values);
  void close();
  [[nodiscard]] const Opening& opening() const { return opening_; }
  [[nodiscard]] std::string_view failure() const noexcept;
  [[nodiscard]] bool outruns_disk() const noexcept;
  [[nodiscard]] Losses losses() const noexcept;

  // The archive's side.
  /// Asks for writing ahead of its turn.
  void write_soon() { urgent_ = true; }
  /// Says whether that was asked for since the last call.
  bool take_write_request() { return urgent_.exchange(false); }
  [[nodiscard]] bool closed() const { return closed_; }
  [[nodiscard]] bool has_ticks() const { return offered_end_ > 0; }
  /// Empties the queue into the backlog, unless that is full.
  void pack_waiting_ticks();
  Batch take();
  /// `failure` is null after a good write, else text that lives for ever.
  void report(const char* failure);

 private:
  struct SignalPlace {
    double anchor_s = 0.0;      ///< The time at which it last had to be placed afresh.
    std::uint64_t samples = 0;  ///< Since then.
    std::optional<std::size_t> open_run;
  };

  void pack_queue();
  void pack_block(std::vector<Tick>& ticks);
  void note_gap(std::int64_t until_tick);
  void lose(std::atomic<std::uint64_t>& count, std::uint64_t more) noexcept;

  const Opening opening_;
  const std::size_t capacity_;
  boost::lockfree::spsc_queue<Tick> queue_;
  std::atomic<std::int64_t> offered_end_{0};

  std::mutex ticks_mutex_;  ///< Makes its holder the queue's one consumer. Taken before `notes_mutex_`.
  std::vector<TickBlock> backlog_;
  std::atomic<std::size_t> backlog_bytes_{0};  ///< Changed under the lock, and read without it too.
  std::optional<std::int64_t> next_tick_;
  Summary summary_;
  std::size_t forgotten_episodes_ = 0;

  std::mutex notes_mutex_;
  Batch notes_;  ///< Its actions, runs, metadata and signals.
  std::vector<SignalPlace> places_;
  std::size_t action_bytes_ = 0;
  std::size_t sample_bytes_ = 0;

  std::atomic<bool> urgent_{false};
  std::atomic<bool> closed_{false};
  std::atomic<const char*> fault_{nullptr};
  std::atomic<int> writes_until_trusted_{0};  ///< After a loss, so that the alarm lasts long enough to be seen.
  std::atomic<std::uint64_t> lost_ticks_{0};
  std::atomic<std::uint64_t> lost_samples_{0};
  std::atomic<std::uint64_t> lost_actions_{0};
};

}  // namespace bioconaid::sortie
