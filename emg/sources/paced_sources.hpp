#pragma once

#include <atomic>
#include <thread>
#include <vector>

#include "emg/sources/source.hpp"
#include "emg/synthetic_pilot.hpp"

// These sources have no device to set their pace. Every 5 ms they push the samples that have become due.
namespace bioconaid::emg {

/// Plays interleaved values in real time, in a loop. Throws std::invalid_argument unless they make whole samples.
class PlaybackSource final : public Source {
 public:
  PlaybackSource(std::shared_ptr<Feed> feed, std::vector<double> values);

  [[nodiscard]] SourceStatus status() const override;

 private:
  std::jthread thread_;
};

/// A synthetic pilot in real time, at rest until told otherwise. It gives the feed its calibration.
class SyntheticSource final : public Source {
 public:
  explicit SyntheticSource(std::shared_ptr<Feed> feed, SyntheticSettings settings = {});

  /// 0 is rest and 1 is a maximal strain. Any thread may call this, and it takes no lock.
  void set_effort(double effort) { effort_ = effort; }
  [[nodiscard]] SourceStatus status() const override;

 private:
  std::uint64_t seed_;
  std::atomic<double> effort_{0.0};
  std::jthread thread_;
};

}  // namespace bioconaid::emg
