#pragma once

#include <algorithm>
#include <cmath>

#include "models/units.hpp"

namespace bioconaid::models {

/// The standard anti-G valve. The schedule is the US Navy's; the lag is an assumption.
struct ValveParameters {
  double opens_at_g = 1.5;
  double psi_per_g = 1.5;
  double limit_psi = 10.0;
  double lag_s = 0.25;    ///< Time constant of filling and venting. Raise it for a late valve.
  double delivery = 1.0;  ///< Share of the schedule that it reaches. Lower it for a weak valve.

  [[nodiscard]] double schedule_mmhg(double gz) const {
    return mmhg_per_psi * std::clamp(psi_per_g * (gz - opens_at_g), 0.0, limit_psi);
  }
};

/// A simulated valve and suit, for a cockpit that has neither.
class AntiGValve {
 public:
  AntiGValve(const ValveParameters& parameters, double period_s)
      : delivery_(parameters.delivery), kept_(parameters.lag_s > 0.0 ? std::exp(-period_s / parameters.lag_s) : 0.0) {}

  /// Returns the pressure in the suit.
  double step(double schedule_mmhg) {
    const double target_mmhg = delivery_ * schedule_mmhg;
    const double gap_mmhg = (suit_mmhg_ - target_mmhg) * kept_;
    suit_mmhg_ = std::abs(gap_mmhg) < 1e-6 ? target_mmhg : target_mmhg + gap_mmhg;
    return suit_mmhg_;
  }

 private:
  double delivery_;
  double kept_;
  double suit_mmhg_ = 0.0;
};

}  // namespace bioconaid::models
