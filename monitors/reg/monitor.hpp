#pragma once

#include "monitors/monitor.hpp"
#include "monitors/reg/pulse.hpp"
#include "monitors/reg/strain.hpp"

namespace bioconaid::monitors::reg {

/// Monitors the rheoencephalogram (REG), which is the head's electrical impedance, with the help of an ECG. Options:
/// ecg, impedance, baseline, polarity, reference_s, step_s, least_strain.
///
/// Changes are relative to the last `reference_s` before the first load, or to the first `reference_s` if G is unknown.
/// The mark "baseline" starts a new reference.
class RegMonitor final : public Monitor {
 public:
  struct Settings {
    std::size_t ecg = 0;
    std::size_t impedance = 0;
    std::size_t baseline = 0;
    double polarity = 0.0;  ///< 0 to find it from the pulse.
    double reference_s = 30.0;
    double step_s = 5.0;
    double least_strain = missing;
    bool derivative = false;  ///< The signal is dZ/dt, which has no baseline.
  };

  /// With `keep_all`, no old cycles are dropped. Use it to analyse a whole file.
  explicit RegMonitor(const Setup& setup, bool keep_all = false);

  /// Its events are the strains.
  [[nodiscard]] Summary summary() const override;

  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// These three cover the last minute, unless `keep_all` was set.
  [[nodiscard]] std::vector<Cycle> cycles() const { return {cycles_.begin(), cycles_.end()}; }
  [[nodiscard]] Baseline baseline() const;
  [[nodiscard]] std::vector<Strain> strains(const Average& reference) const;

  [[nodiscard]] Average reference() const;
  [[nodiscard]] double polarity(const Average& reference) const;

 private:
  void take(std::span<const double> frame) override;
  void take_level(double sample);
  void follow_reference(std::size_t new_cycles);

  CycleCutter cutter_;
  Settings settings_;
  std::string unit_;
  double window_s_;
  std::deque<Cycle> cycles_;

  std::vector<Cycle> reference_;
  bool reference_open_ = true;
  bool marked_baseline_ = false;

  /// The baseline is averaged in blocks of this many samples, about 20 ms. `levels_` holds the means.
  std::int64_t block_;
  std::deque<double> levels_;
  double block_sum_ = 0.0;
  double block_count_ = 0.0;
};

}  // namespace bioconaid::monitors::reg
