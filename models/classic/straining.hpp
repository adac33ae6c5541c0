#pragma once

#include <algorithm>
#include <cmath>

#include "models/volt_scale.hpp"

namespace bioconaid::models::classic {

/// Eye-level pressure that straining wins back (Rogers et al. 1981, figures 5 to 7 and appendix B).
struct Straining {
  double threshold_v = strain_threshold_v;
  double mmhg_per_v = 22.39;
  double offset_mmhg = 15.67;
  double saturation_mmhg = 51.5;
  double scale = 1.5;  ///< The factor R of Rogers et al. 1981.

  /// These are the corner points of the curve K2; see `effect`.
  double early_effect = 0.5;
  double rises_at_s = 2.0;
  double full_at_s = 4.0;
  double falls_at_s = 5.0;
  double spent_at_s = 16.0;
  bool whole_seconds = false;  ///< Rounds the time down, as the integer division in the Fortran listing does.

  /// K2: how well a strain that has been held this long works.
  [[nodiscard]] double effect(double held_s) const {
    const double t = whole_seconds ? std::floor(held_s) : held_s;
    if (t <= rises_at_s) return early_effect;
    if (t < full_at_s) return std::lerp(early_effect, 1.0, (t - rises_at_s) / (full_at_s - rises_at_s));
    if (t <= falls_at_s) return 1.0;
    return t < spent_at_s ? (spent_at_s - t) / (spent_at_s - falls_at_s) : 0.0;
  }

  [[nodiscard]] double protection_mmhg(double emg_v, double held_s) const {
    if (emg_v <= threshold_v) return 0.0;
    const double muscle_mmhg = std::min(mmhg_per_v * emg_v - offset_mmhg, saturation_mmhg);
    return std::max(0.0, scale * effect(held_s) * muscle_mmhg);
  }
};

}  // namespace bioconaid::models::classic
