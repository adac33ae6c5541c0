#pragma once

#include "monitors/monitor.hpp"
#include "monitors/reg/pulse.hpp"
#include "monitors/reg/strain.hpp"

namespace bioconaid::monitors::reg {

/// The head's impedance with an ECG. Options: ecg, impedance, baseline, polarity, reference_s, step_s, least_strain.
///
/// Changes are from the last `reference_s` before the first load, or the first `reference_s` if G is not known.
/// The mark "baseline" takes the reference anew.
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

  /// For a file, `keep_all` lifts the trailing window.
  explicit RegMonitor(const Setup& setup, bool keep_all = false);

  /// Its events are the strains.
  [[nodiscard]] Summary summary() const override;

  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// These three are of the last minute.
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

  /// The baseline's channel in means of `block_` samples, about 20 ms.
  std::int64_t block_;
  std::deque<double> levels_;
  double block_sum_ = 0.0;
  double block_count_ = 0.0;
};

}  // namespace bioconaid::monitors::reg
