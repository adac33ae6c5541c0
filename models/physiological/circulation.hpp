#pragma once

#include <cmath>

#include "models/cardiovascular.hpp"

namespace bioconaid::models::physiological {

/// The state of the second-order response of Rogers et al. 1981. It does not depend on the period, so a forecast can
/// continue from it in steps that are longer than a tick.
struct Reflex {
  double settled_mmhg = 0.0;
  double rate_mmhg_s = 0.0;
};

/// Solves that response exactly for a load that is held for one period.
class Circulation {
 public:
  Circulation(const CardiovascularResponse& response, double period_s);

  /// Returns the fall in eye-level pressure, which overshoots the load until the reflexes catch up.
  double step(Reflex& reflex, double load_mmhg) const {
    const double gap_mmhg = reflex.settled_mmhg - load_mmhg;
    if (std::abs(gap_mmhg) + std::abs(reflex.rate_mmhg_s) < 1e-6) {
      reflex = {load_mmhg, 0.0};
    } else {
      reflex = {load_mmhg + from_gap_.settled_mmhg * gap_mmhg + from_rate_.settled_mmhg * reflex.rate_mmhg_s,
                from_gap_.rate_mmhg_s * gap_mmhg + from_rate_.rate_mmhg_s * reflex.rate_mmhg_s};
    }
    return fall_mmhg(reflex);
  }

  [[nodiscard]] double fall_mmhg(const Reflex& reflex) const {
    return reflex.settled_mmhg + lead_s_ * reflex.rate_mmhg_s;
  }

 private:
  double lead_s_;
  Reflex from_gap_;   ///< The state one period after a gap of 1 mmHg between the pressure and the load.
  Reflex from_rate_;  ///< The state one period after a rate of 1 mmHg/s.
};

}  // namespace bioconaid::models::physiological
