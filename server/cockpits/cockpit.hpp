#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <string>

#include "emg/sources/paced_sources.hpp"
#include "server/cockpits/emg_input.hpp"
#include "server/cockpits/snapshot.hpp"
#include "sortie/store/recorder.hpp"

namespace bioconaid::server {

struct CockpitPlan {
  std::string name;
  std::string owner;  ///< The name of the token that opened it.
  ClockKind clock = ClockKind::wall;
  models::Setup setup;
  Subject subject;
  bool synthetic_emg = false;
};

struct CockpitRules {
  double unloaded_strain_limit_s = coach::default_unloaded_limit_s;
  /// On the wall clock. A host clock is paced by its own replies, since a replay may run as fast as it likes.
  double max_frames_per_s = 10'000;
};

enum class Switch { effect, emg_feedback, suit_failed, paused };

/// One live simulator with its pilot. Any thread may call anything; `who` goes into the sortie.
///
/// Frames and ticks take only the loop's lock, which is held for a copy or a tick and never for a disk or a socket.
class Cockpit {
 public:
  /// `recorder` may be null.
  Cockpit(std::string id, const CockpitPlan& plan, const CockpitRules& rules,
          std::unique_ptr<sortie::Recorder> recorder, Instant now);

  [[nodiscard]] const std::string& id() const { return id_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& owner() const { return owner_; }
  [[nodiscard]] ClockKind clock() const { return clock_; }

  /// Throws for a bad frame or too many, and then changes nothing. The caller counts that with `refuse_frame`.
  Answer send(const models::Frame& frame, Instant now);
  Answer refuse_frame(Instant now);
  /// Whether to hold back the last answer a little longer, since the host flies faster than real time and than the disk
  /// can record. Only that host waits, and only once for a disk that hangs.
  bool waits_for_disk(Instant now);
  void set_synthetic_effort(double effort);

  /// For the tick thread: runs what is due, and returns the next deadline.
  Instant run_due(Instant now);

  [[nodiscard]] Snapshot snapshot(Instant now) const;
  [[nodiscard]] LoopState state(Instant now) const;
  [[nodiscard]] Counts counts() const;
  [[nodiscard]] std::string current_mark() const;
  [[nodiscard]] std::string_view recording_failure() const;
  [[nodiscard]] sortie::Losses recording_losses() const;

  void reset(const std::string& who);
  void set(Switch which, bool on, const std::string& who, Instant now);
  /// Starts a rested pilot. Throws std::invalid_argument for a bad setting or a new tick rate.
  void configure(const models::SettingList& changes, const std::string& who);
  void set_subject(const Subject& subject, const std::string& who);
  void mark(const std::string& text, const std::string& who);
  void track(std::optional<double> commanded_v, const std::string& who);
  /// Puts an action into the sortie, at the next tick.
  void note(sortie::Action action);
  /// Does so for the strains that the coach has scored since. Call it at least every few seconds flown.
  void note_strains();

  /// Null disconnects. A feed must not be connected to two cockpits.
  void connect_emg(std::shared_ptr<emg::Feed> feed);
  void connect_synthetic_emg(const std::shared_ptr<emg::Feed>& feed);
  [[nodiscard]] std::shared_ptr<emg::Feed> emg_feed() const;
  [[nodiscard]] std::vector<float> raw_emg_since(std::uint64_t& seen) const;
  /// Held by the one source that may push samples.
  std::atomic<bool> emg_claimed{false};

  /// Null takes the monitor's panel away.
  void show_monitor(const std::string& kind, std::shared_ptr<const MonitorPanel> panel);
  [[nodiscard]] const FlightTime& flight_time() const { return flight_time_; }
  /// For samples and metadata; null if nothing is recorded.
  [[nodiscard]] std::shared_ptr<sortie::Recorder> recorder() const;

  /// A cockpit with an open stream of frames is never abandoned.
  std::atomic<int> streams{0};
  void touch(Instant now) { last_used_.store(now, std::memory_order_relaxed); }
  [[nodiscard]] Instant last_used() const { return last_used_.load(std::memory_order_relaxed); }

  /// Ends the sortie, even while an idle stream still holds the cockpit.
  void close();
  [[nodiscard]] bool closed() const { return closed_; }

 private:
  /// Changes the loop and records it as one step, so that a replay sees the change at the same tick.
  template <typename Change>
  void act(sortie::Action action, const Change& change);
  void admit_frame(Instant now);

  const std::string id_;
  const std::string name_;
  const std::string owner_;
  const ClockKind clock_;
  const double max_frames_per_s_;
  const Instant opened_;
  std::shared_ptr<sortie::Recorder> recorder_;  ///< Read under either lock, and let go under both.
  FlightTime flight_time_;
  std::atomic<Instant> last_used_;
  std::atomic<bool> closed_{false};

  mutable std::mutex loop_mutex_;
  TickLoop loop_;
  Instant second_start_;
  double frames_this_second_ = 0;
  std::uint64_t strains_noted_ = 0;
  std::optional<Instant> waiting_for_disk_since_;

  /// Taken before the loop's lock, if both are.
  mutable std::mutex desk_mutex_;
  std::shared_ptr<const models::SettingList> settings_;
  Subject subject_;
  std::string mark_;
  std::map<std::string, std::shared_ptr<const MonitorPanel>> monitors_;
  std::unique_ptr<EmgInput> emg_input_;
  std::unique_ptr<emg::SyntheticSource> synthetic_;
};

}  // namespace bioconaid::server
