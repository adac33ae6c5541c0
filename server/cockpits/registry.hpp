#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <random>
#include <string>
#include <vector>

#include "emg/processor.hpp"
#include "server/cockpits/cockpit.hpp"
#include "server/cockpits/histogram.hpp"
#include "server/cockpits/monitor_worker.hpp"
#include "server/cockpits/names.hpp"
#include "server/cockpits/sensor_table.hpp"

namespace bioconaid::sortie {
class Archive;
}

namespace bioconaid::server {

struct RegistryRules {
  std::size_t max_cockpits = 192;  ///< Two cores saturate at about 250; see docs/performance.md.
  std::size_t max_watchers = 256;
  double abandon_after_s = 60.0;
  CockpitRules cockpit;
};

/// Summed over every cockpit that there has been.
struct RegistryTotals {
  Counts counts;
  sortie::Losses unrecorded;
  std::uint64_t cockpits_opened = 0;
  std::uint64_t cockpits_refused = 0;
  std::uint64_t cockpits_reaped = 0;
};

/// Counts that any thread may raise without a lock.
struct Telemetry {
  Histogram tick_lateness;
  Histogram frame_latency;
  std::atomic<std::uint64_t> emg_samples_dropped{0};
  std::atomic<std::uint64_t> monitor_samples_dropped{0};
  std::atomic<std::uint64_t> watch_updates_dropped{0};
  std::atomic<std::size_t> watchers{0};
};

/// Records into an archive, which must outlive the registry. With null, nothing is recorded.
StartSortie recording_to(sortie::Archive* archive);

/// The server's cockpits, which share nothing but the threads that serve them. Any thread may call anything.
class CockpitRegistry {
 public:
  using Now = std::function<Instant()>;

  explicit CockpitRegistry(const RegistryRules& rules = {}, StartSortie start_sortie = {},
                           Now now = std::chrono::steady_clock::now);
  /// Closes every cockpit.
  ~CockpitRegistry();
  CockpitRegistry(const CockpitRegistry&) = delete;
  CockpitRegistry& operator=(const CockpitRegistry&) = delete;

  [[nodiscard]] Instant now() const { return now_(); }
  [[nodiscard]] const RegistryRules& rules() const { return rules_; }
  [[nodiscard]] bool recording() const { return start_sortie_ != nullptr; }
  [[nodiscard]] CockpitMemory& memory() { return memory_; }
  [[nodiscard]] emg::Processor& emg_processor() { return emg_processor_; }
  [[nodiscard]] MonitorWorker& monitor_worker() { return monitor_worker_; }
  [[nodiscard]] Telemetry& telemetry() { return telemetry_; }
  void note_live_frame() { newest_live_frame_ = now(); }
  /// Whether any cockpit is being flown at a simulator's pace. This takes no lock.
  [[nodiscard]] bool live_frames_come() const { return seconds_between(newest_live_frame_, now()) < models::silence_s; }
  [[nodiscard]] RegistryTotals totals() const;

  /// Throws a Refusal when the registry is full.
  std::shared_ptr<Cockpit> open(const CockpitPlan& plan);
  /// Throws a Refusal if there is none.
  [[nodiscard]] std::shared_ptr<Cockpit> find(const std::string& id) const;
  /// Null if there is none.
  [[nodiscard]] std::shared_ptr<Cockpit> find_if_open(const std::string& id) const;
  /// Oldest first.
  [[nodiscard]] std::vector<std::shared_ptr<Cockpit>> all() const;
  void close(const std::shared_ptr<Cockpit>& cockpit);

  /// See SensorTable::add.
  void add_sensor(const std::string& cockpit_name, const EmgInput::Source& source);

  /// `wake` is called when a wall-clock cockpit opens, since its deadline may be the next.
  void on_new_deadline(std::function<void()> wake);
  /// For the tick thread: runs every wall-clock tick that is due and returns the next deadline, without allocating.
  Instant run_due(Instant now);

  /// Hands names and sensors over, records what has waited, and closes abandoned cockpits, which it returns. Call it a
  /// few times a second, from a thread that may wait.
  std::vector<std::shared_ptr<Cockpit>> run_maintenance();

 private:
  /// The caller holds `changing_mutex_`.
  void remove(const std::shared_ptr<Cockpit>& cockpit);
  void hand_over();
  void refuse_if_full();
  std::string unused_id();

  const RegistryRules rules_;
  const StartSortie start_sortie_;
  const Now now_;
  CockpitMemory memory_;
  emg::Processor emg_processor_;
  MonitorWorker monitor_worker_;
  Telemetry telemetry_;
  std::atomic<Instant> newest_live_frame_{};

  /// One cockpit opens, closes or changes its name at a time. Frames never wait for this lock, which is taken first.
  mutable std::mutex changing_mutex_;
  Names names_;
  SensorTable sensors_;
  RegistryTotals closed_totals_;

  /// This lock is held only briefly, to change or search the list. It is taken before `ticking_mutex_`.
  mutable std::mutex mutex_;
  std::vector<std::shared_ptr<Cockpit>> cockpits_;
  std::function<void()> wake_;
  /// A host that reconnects after a restart must not find another's cockpit under its old id.
  std::mt19937 ids_{std::random_device{}()};

  /// The tick's own list, so that it never waits for a cockpit to be built.
  std::mutex ticking_mutex_;
  std::vector<Cockpit*> ticking_;
};

}  // namespace bioconaid::server
