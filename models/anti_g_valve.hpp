#pragma once

#include <algorithm>

#include "models/lag.hpp"
#include "models/units.hpp"

namespace bioconaid::models {

/// The standard anti-G valve. The schedule is the US Navy's; the lag is an assumption.
struct ValveParameters {
  double opens_at_g = 1.5;
  double psi_per_g = 1.5;
  double limit_psi = 10.0;
  double lag_s = 0.25;    ///< Time constant of filling and venting. Raise it for a late valve.
  double delivery = 1.0;  ///< The share of the scheduled pressure that is reached. Lower it for a weak valve.

  [[nodiscard]] double schedule_mmhg(double gz) const {
    return mmhg_per_psi * std::clamp(psi_per_g * (gz - opens_at_g), 0.0, limit_psi);
  }
};

/// Pressure breathing for G. The limit is published. The start and slope are assumed, to reach the limit at 9 G.
struct RegulatorParameters {
  double starts_at_g = 4.0;
  double mmhg_per_g = 12.0;
  double limit_mmhg = 60.0;

  [[nodiscard]] double schedule_mmhg(double gz) const {
    return std::clamp(mmhg_per_g * (gz - starts_at_g), 0.0, limit_mmhg);
  }
};

/// A simulated valve and suit, for a cockpit that has neither.
class AntiGValve {
 public:
  AntiGValve(const ValveParameters& parameters, double period_s)
      : delivery_(parameters.delivery), suit_mmhg_(parameters.lag_s, period_s) {}

  /// Returns the pressure in the suit.
  double step(double schedule_mmhg) { return suit_mmhg_.step(delivery_ * schedule_mmhg); }

 private:
  double delivery_;
  Lag suit_mmhg_;
};

}  // namespace bioconaid::models
