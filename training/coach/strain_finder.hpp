#pragma once

#include <optional>

#include "training/coach/strain.hpp"

namespace bioconaid::coach {

/// Cuts a straining level into strains. A breath shows as a dip well below the strain's own level, so it is found
/// whether or not the pilot keeps the muscles tense through it.
class StrainFinder {
 public:
  explicit StrainFinder(double period_s);

  /// Returns a scored strain on the tick that completes one.
  std::optional<Strain> step(double time_s, double emg_v, double gz);

  /// A fault that is going on now, and cannot wait for the strain's end.
  [[nodiscard]] Cue urgent_cue(double time_s) const;

 private:
  struct Pull {
    double start_s;
    double peak_gz;
    bool answered = false;  ///< By a strain.
  };

  struct Open {
    Strain strain;
    double bout_start_s;  ///< When this unbroken series of strains began.
    double sum_v = 0.0;
    double samples = 0.0;
    std::optional<double> dip_start_s;

    [[nodiscard]] double level_v() const { return sum_v / samples; }
  };

  std::optional<Strain> follow_pull(double time_s, double gz);
  std::optional<Strain> follow_strain(Open& open, double time_s);
  [[nodiscard]] Open opened(double time_s, double bout_start_s) const;

  double smoothing_;
  double level_v_ = 0.0;
  std::optional<Pull> pull_;
  std::optional<Open> open_;
};

}  // namespace bioconaid::coach
