#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "emg/feed.hpp"
#include "server/cockpits/instant.hpp"

namespace bioconaid::sortie {
class Recorder;
}

namespace bioconaid::server {

/// As the wire's EmgQuality and a sortie number it.
std::uint8_t quality_number(emg::Quality quality);

/// A cockpit's time flown, for threads that must not take its lock.
class FlightTime {
 public:
  void set(double flown_s) { flown_s_.store(flown_s, std::memory_order_relaxed); }
  [[nodiscard]] double flown_s() const { return flown_s_.load(std::memory_order_relaxed); }

 private:
  std::atomic<double> flown_s_{0.0};
};

/// Places a stream of samples on the sortie's timeline. It belongs to the thread that handles those samples.
class SamplePlacer {
 public:
  explicit SamplePlacer(const FlightTime& time) : time_(time) {}

  /// The time flown at the start of a block that has just arrived; empty while the flight stands still.
  std::optional<double> place(double duration_s);

 private:
  const FlightTime& time_;
  double last_flown_s_ = 0.0;
  double standing_s_ = 0.0;
};

/// Takes a feed's samples off the EMG thread, for the sortie and for watchers' strip charts.
class EmgInput {
 public:
  /// `recorder` may be null. It and `time` must outlive the port.
  EmgInput(std::shared_ptr<emg::Feed> feed, sortie::Recorder* recorder, const FlightTime& time);
  ~EmgInput();
  EmgInput(const EmgInput&) = delete;
  EmgInput& operator=(const EmgInput&) = delete;

  [[nodiscard]] const std::shared_ptr<emg::Feed>& feed() const { return feed_; }

  /// The first channel's samples after the first `seen`, up to a second of them. Moves `seen` on.
  [[nodiscard]] std::vector<float> raw_since(std::uint64_t& seen) const;

 private:
  void take(const emg::Block& block);

  std::shared_ptr<emg::Feed> feed_;
  sortie::Recorder* recorder_;
  SamplePlacer placer_;
  std::vector<double> levels_v_;

  mutable std::mutex recent_mutex_;
  std::vector<float> recent_;
  std::uint64_t samples_ = 0;
};

}  // namespace bioconaid::server
