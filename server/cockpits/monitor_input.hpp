#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "monitors/monitor.hpp"
#include "server/cockpits/cockpit.hpp"

namespace bioconaid::server {

/// One aircrew monitor of one cockpit: a bounded queue from its stream to the monitors' thread.
class MonitorInput {
 public:
  /// Throws std::invalid_argument for a bad setup.
  MonitorInput(std::shared_ptr<Cockpit> cockpit, monitors::Setup setup);

  [[nodiscard]] const std::shared_ptr<Cockpit>& cockpit() const { return cockpit_; }
  [[nodiscard]] const monitors::Setup& setup() const { return setup_; }

  /// From the stream's thread. Returns how many samples found no room. Throws unless the values make whole samples.
  std::size_t push(std::span<const float> values, Instant now);
  /// No more will come. What is queued is still recorded.
  void end() { ended_ = true; }
  /// Whether its stream has sent nothing for so long that a new one may take its place.
  [[nodiscard]] bool broken(Instant now);
  [[nodiscard]] bool ended() const { return ended_; }

  /// On the monitors' thread: records and analyses what is queued, and renews the cockpit's panel.
  void process(Instant now);

 private:
  void record(Instant arrival, std::uint64_t lost) const;
  void show(std::string_view warning) const;

  const std::shared_ptr<Cockpit> cockpit_;
  const monitors::Setup setup_;
  std::atomic<bool> ended_{false};

  std::mutex queue_mutex_;
  std::vector<double> queued_;
  std::optional<Instant> newest_arrival_;
  std::atomic<std::uint64_t> dropped_{0};

  std::unique_ptr<monitors::Monitor> monitor_;
  std::vector<double> taken_;
  std::uint64_t processed_ = 0;
  std::uint64_t lost_told_ = 0;
  std::uint64_t sortie_number_;
  double shown_at_s_ = 0.0;
  std::optional<Instant> last_samples_;
  bool silent_ = false;
  std::string failure_;
};

}  // namespace bioconaid::server
