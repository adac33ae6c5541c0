#pragma once

#include <array>
#include <cstdint>

#include "training/coach/strain_finder.hpp"

namespace bioconaid::coach {

/// The exercise of holding a commanded level with an error needle (Rogers et al. 1981, section 4).
struct Tracking {
  double commanded_v = 0.0;
  double error_v = 0.0;  ///< The commanded level minus the actual level.
  double elapsed_s = 0.0;
  double squared_error_v2s = 0.0;
  double scored_s = 0.0;

  [[nodiscard]] double rms_error_v() const;
};

/// Rogers et al. 1981 warn against long straining at 1 G but give no figure. This is a precaution, not a medical limit.
inline constexpr double default_unloaded_limit_s = 20.0;

/// Scores a pilot's straining, tick by tick, without allocating.
class Coach {
 public:
  static constexpr std::uint64_t strains_kept = 8;

  explicit Coach(double tick_hz, double unloaded_limit_s = default_unloaded_limit_s);

  /// `emg_v` is empty while nothing measures the pilot, who is then not judged.
  void step(std::optional<double> emg_v, double gz);

  /// Starts the exercise at a new level, or ends it.
  void track(std::optional<double> commanded_v);
  [[nodiscard]] const std::optional<Tracking>& tracking() const { return tracking_; }

  /// Strains are numbered from 0. Only the last `strains_kept` of them are available.
  [[nodiscard]] std::uint64_t strain_count() const { return strain_count_; }
  [[nodiscard]] const Strain& strain(std::uint64_t number) const { return strains_.at(number % strains_kept); }

  /// What to tell the pilot now.
  [[nodiscard]] Cue cue() const;

  /// How many seconds of the last minute the pilot spent straining while there was little or no G.
  [[nodiscard]] double unloaded_strain_s() const { return static_cast<double>(unloaded_ticks_) / tick_hz_; }
  [[nodiscard]] double unloaded_limit_s() const { return unloaded_limit_s_; }
  [[nodiscard]] bool over_unloaded_limit() const { return unloaded_strain_s() > unloaded_limit_s_; }

 private:
  [[nodiscard]] double time_s() const { return static_cast<double>(ticks_) / tick_hz_; }
  void count_unloaded(bool unloaded_strain);

  double tick_hz_;
  double unloaded_limit_s_;
  std::int64_t ticks_ = 0;

  StrainFinder finder_;
  std::array<Strain, strains_kept> strains_;
  std::uint64_t strain_count_ = 0;
  double last_scored_s_ = 0.0;

  std::optional<Tracking> tracking_;

  std::array<int, 60> unloaded_by_second_{};
  std::int64_t second_ = 0;
  std::int64_t unloaded_ticks_ = 0;
};

}  // namespace bioconaid::coach
