#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "monitors/evoked/protocol.hpp"

namespace bioconaid::monitors::evoked {

/// The response to one stimulus. It is filtered, and the mean before the stimulus is subtracted.
struct Sweep {
  double time_s = 0;
  std::string condition;
  std::string fault;  ///< Empty for a clean sweep; or else "incomplete", "flat" or "large".
  std::string faulty_lead;
  std::vector<std::vector<double>> leads_uv;  ///< Empty unless the sweep is clean.
};

/// Cuts a stream into sweeps. Each is filtered separately, forward and backward, so that latencies do not change.
class SweepCutter {
 public:
  using OnSweep = std::function<void(Sweep)>;

  /// Throws std::invalid_argument if the samples that it must hold would be too many.
  SweepCutter(Protocol protocol, OnSweep on_sweep);

  /// Time counts from the first frame. If thousands of stimuli are already waiting, this one is reported as incomplete.
  void add_stimulus(double time_s, const std::string& label);
  void take(std::span<const double> frame);
  /// The stream has ended: delivers the sweeps that were still waiting for their margin.
  void finish();

 private:
  void watch_marker(double value);
  void deliver_first();
  [[nodiscard]] const char* cut(std::size_t lead, std::int64_t stimulus, std::vector<double>& sweep_uv) const;

  Protocol protocol_;
  OnSweep on_sweep_;
  std::int64_t capacity_;
  std::vector<double> ring_uv_;  ///< A ring buffer of frames, each with a value for every lead.
  std::int64_t frames_ = 0;
  double last_code_ = 0;
  std::multimap<std::int64_t, std::string> waiting_;
};

}  // namespace bioconaid::monitors::evoked
