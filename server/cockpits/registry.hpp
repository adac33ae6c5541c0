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

/// The server's cockpits, which share nothing but the threads that serve them. Any thread may call anything.
class CockpitRegistry {
 public:
  using Now = std::function<Instant()>;

  /// `archive` may be null, and must outlive the registry and its cockpits.
  explicit CockpitRegistry(const RegistryRules& rules = {}, sortie::Archive* archive = nullptr,
                           Now now = std::chrono::steady_clock::now);

  [[nodiscard]] Instant now() const { return now_(); }
  [[nodiscard]] const RegistryRules& rules() const { return rules_; }
  [[nodiscard]] bool recording() const { return archive_ != nullptr; }
  [[nodiscard]] emg::Processor& emg_processor() { return emg_processor_; }
  [[nodiscard]] MonitorWorker& monitor_worker() { return monitor_worker_; }
  [[nodiscard]] Telemetry& telemetry() { return telemetry_; }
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

  /// Gives a sensor of this machine to the newest cockpit of this name, or of any name if it is empty. The sensor keeps
  /// its calibration when a host restarts. Call it before any cockpit opens.
  void add_sensor(const std::string& cockpit_name, std::shared_ptr<emg::Feed> feed);

  /// `wake` is called when a wall-clock cockpit opens, since its deadline may be the next.
  void on_new_deadline(std::function<void()> wake);
  /// For the tick thread: runs every wall-clock tick that is due and returns the next deadline, without allocating.
  Instant run_due(Instant now);

  /// Closes abandoned cockpits and returns them. Call it about once a second, but not on the tick thread.
  std::vector<std::shared_ptr<Cockpit>> close_abandoned();

 private:
  struct Sensor {
    std::string cockpit_name;
    std::shared_ptr<emg::Feed> feed;
    std::weak_ptr<Cockpit> user;
  };

  void refuse_if_full();
  std::string unused_id();
  void connect_sensor(const std::shared_ptr<Cockpit>& cockpit);

  const RegistryRules rules_;
  sortie::Archive* const archive_;
  const Now now_;
  emg::Processor emg_processor_;
  MonitorWorker monitor_worker_;
  Telemetry telemetry_;

  /// This lock guards opening, closing and finding. It is taken before `ticking_mutex_`.
  mutable std::mutex mutex_;
  std::vector<std::shared_ptr<Cockpit>> cockpits_;
  std::vector<Sensor> sensors_;
  RegistryTotals closed_totals_;
  std::function<void()> wake_;
  /// A host that reconnects after a restart must not find another's cockpit under its old id.
  std::mt19937 ids_{std::random_device{}()};

  /// The tick's own list, so that it never waits for a cockpit to be built.
  std::mutex ticking_mutex_;
  std::vector<Cockpit*> ticking_;
};

}  // namespace bioconaid::server
