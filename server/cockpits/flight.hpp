#pragma once

#include <memory>
#include <mutex>

#include "server/cockpits/flight_time.hpp"
#include "server/cockpits/tick_loop.hpp"
#include "sortie/store/recorder.hpp"

namespace bioconaid::server {

/// Lets many threads share a cockpit's tick loop, and records each change to it in the sortie.
/// Its lock is the only one that frames and ticks take. It is held for a copy or a tick, never for a disk or a socket.
class Flight {
 public:
  /// `recorder` may be null.
  Flight(const models::Setup& setup, ClockKind clock, const CockpitRules& rules,
         std::unique_ptr<sortie::Recorder> recorder, Instant now);

  /// Throws for a bad frame or too many, and then changes nothing. The caller counts that with `refuse_frame`.
  Answer send(const models::Frame& frame, Instant now);
  Answer refuse_frame(Instant now);
  /// Whether to hold back the last answer a little longer, because the host flies faster than real time and than the
  /// disk can record. Only that host waits, and only once for a disk that hangs.
  bool waits_for_disk(Instant now);
  /// For the tick thread: runs the ticks that are due, and returns the next deadline.
  Instant run_due(Instant now);

  [[nodiscard]] LoopState state(Instant now) const;
  [[nodiscard]] coach::Coach coach() const;
  [[nodiscard]] Counts counts() const;
  [[nodiscard]] const FlightTime& time() const { return time_; }
  /// Null if nothing is recorded.
  [[nodiscard]] std::shared_ptr<sortie::Recorder> recorder() const;

  /// Changes the loop and records the action in one step, so that a rerun sees the change at the same tick.
  template <typename Change>
  void change(sortie::Action action, const Change& apply) {
    const std::lock_guard lock(mutex_);
    apply(loop_);
    action.tick = static_cast<std::int64_t>(loop_.counts().ticks);
    if (recorder_) recorder_->add(std::move(action));
  }
  /// Puts an action into the sortie, at the next tick.
  void note(sortie::Action action);
  /// Records the strains that the coach has scored since the last call. Call it at least every few seconds flown.
  void note_strains();
  void connect_emg(std::shared_ptr<emg::Feed> feed);
  void stop_recording();

 private:
  void limit_frame_rate(Instant now);

  const ClockKind clock_;
  const double max_frames_per_s_;
  const Instant opened_;
  FlightTime time_;

  mutable std::mutex mutex_;
  std::shared_ptr<sortie::Recorder> recorder_;
  TickLoop loop_;
  Instant second_start_;
  double frames_this_second_ = 0;
  std::uint64_t strains_noted_ = 0;
  std::optional<Instant> waiting_for_disk_since_;
};

}  // namespace bioconaid::server
