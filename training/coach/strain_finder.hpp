#pragma once

#include <optional>

#include "training/coach/strain.hpp"

namespace bioconaid::coach {

/// Divides a straining level into separate strains. A breath appears as a dip well below the level of the strain
/// itself, so it is found whether or not the pilot keeps the muscles tense while breathing.
class StrainFinder {
 public:
  explicit StrainFinder(double period_s);

  /// Returns a scored strain on the tick that completes one.
  std::optional<Strain> step(double time_s, double emg_v, double gz);

  /// Gives the cue for a fault that is happening now, and that cannot wait until the strain ends.
  [[nodiscard]] Cue urgent_cue(double time_s) const;

 private:
  struct Pull {
    double start_s;
    double peak_gz;
    bool has_strain = false;
  };

  struct OpenStrain {
    Strain strain;
    double bout_start_s;  ///< When this unbroken series of strains began.
    double sum_v = 0.0;
    double samples = 0.0;
    std::optional<double> dip_start_s;

    [[nodiscard]] double level_v() const { return sum_v / samples; }
  };

  std::optional<Strain> follow_pull(double time_s, double gz);
  std::optional<Strain> follow_strain(OpenStrain& open, double time_s);
  [[nodiscard]] OpenStrain opened(double time_s, double bout_start_s) const;

  double smoothing_;
  double level_v_ = 0.0;
  std::optional<Pull> pull_;
  std::optional<OpenStrain> open_;
};

}  // namespace bioconaid::coach
