#pragma once

#include <deque>
#include <optional>

#include "monitors/heart/beat_tracker.hpp"
#include "monitors/heart/variability.hpp"
#include "monitors/monitor.hpp"

namespace bioconaid::monitors::heart {

/// An ECG, with arterial pressure and respiration if there are any.
/// Options: ecg, pressure, respiration, window_s, and those of `read_method`.
class HeartMonitor final : public Monitor {
 public:
  struct Roles {
    std::size_t ecg = 0;
    std::optional<std::size_t> pressure;
    std::optional<std::size_t> respiration;
  };

  /// With `keep_all`, no old beats are dropped. Use it to analyse a whole file.
  explicit HeartMonitor(const Setup& setup, bool keep_all = false);

  /// Call this at the end of the signal, to confirm the last beat.
  void finish() { tracker_.finish(beats_); }

  [[nodiscard]] Summary summary() const override;
  /// Returns the beats of the last `window_s`, after `screen_intervals`.
  [[nodiscard]] std::vector<Beat> beats() const;
  [[nodiscard]] const Roles& roles() const { return roles_; }

 private:
  void take(std::span<const double> frame) override;

  BeatTracker tracker_;
  Roles roles_;
  Method method_;
  std::string pressure_unit_;
  double window_s_ = 300.0;
  std::deque<Beat> beats_;
};

}  // namespace bioconaid::monitors::heart
