#pragma once

#include <algorithm>
#include <cmath>

#include "models/volt_scale.hpp"

namespace bioconaid::models {

/// A trained pilot's straining manoeuvre: effort that follows G, broken by a quick exchange of air once a cycle.
struct StrainerParameters {
  double starts_at_g = 2.0;
  double full_at_g = 5.0;
  double full_effort_v = full_strain_v;
  double cycle_s = 3.0;
  double exchange_s = 0.4;
  double exchange_share = 0.5;  ///< The share of the effort that is kept while breathing.
};

/// Simulates the EMG (electromyography) level of that manoeuvre, for a cockpit without electrodes.
class IdealStrainer {
 public:
  IdealStrainer(const StrainerParameters& parameters, double period_s) : parameters_(parameters), period_s_(period_s) {}

  double step(double gz) {
    const StrainerParameters& p = parameters_;
    if (gz <= p.starts_at_g) {
      ticks_ = 0;
      cycles_ = 0.0;
      return 0.0;
    }
    const double need = std::min(1.0, (gz - p.starts_at_g) / std::max(p.full_at_g - p.starts_at_g, 1e-9));
    const double effort_v = std::lerp(strain_threshold_v, p.full_effort_v, need);
    // Time is taken at the middle of the tick, so that rounding never moves a breath by a tick.
    const double time_s = (static_cast<double>(ticks_++) + 0.5) * period_s_;
    // This gives exactly the result of std::fmod, and is much faster.
    double in_cycle_s = std::fma(-cycles_, p.cycle_s, time_s);
    while (in_cycle_s >= p.cycle_s) in_cycle_s = std::fma(-++cycles_, p.cycle_s, time_s);
    return in_cycle_s < p.cycle_s - p.exchange_s ? effort_v : p.exchange_share * effort_v;
  }

 private:
  StrainerParameters parameters_;
  double period_s_;
  long ticks_ = 0;
  double cycles_ = 0.0;
};

}  // namespace bioconaid::models
