#pragma once

#include <algorithm>

#include "models/physiological/circulation.hpp"
#include "models/physiological/oxygen_store.hpp"

namespace bioconaid::models::physiological {

/// The state of the head's blood supply, which depends on about the last half minute.
struct HeadState {
  Reflex reflex;
  double dilation = 0.0;  ///< The extra pooling of blood that remains after a push below 1 G.
  double retina_debt = 0.0;
  double brain_debt = 0.0;
};

/// The load on the circulation during one period, and the protection against it.
struct Load {
  double column_mmhg = 0.0;  ///< Weight of the blood between heart and eye, beyond that at 1 G.
  double protection_mmhg = 0.0;
  double fatigue = 0.0;
  double push_g = 0.0;  ///< How far the load is below 1 G.
};

/// Computes the oxygen in the retina and brain from a load, at a fixed period. The tick and the forecast both use it.
class HeadSupply {
 public:
  HeadSupply(const Parameters& p, double set_point_mmhg, double pooling, double period_s)
      : set_point_mmhg_(set_point_mmhg),
        pooling_(pooling),
        spent_pooling_(p.spent_pooling),
        pooling_per_g_(p.push.pooling_per_g),
        dilates_(p.push.dilates_s, period_s),
        recovers_(p.push.recovers_s, period_s),
        circulation_(p.response, period_s),
        retina_(p.retina, period_s),
        brain_(p.brain, period_s) {}

  /// Returns the pressure at eye level.
  double step(HeadState& state, const Load& load) const {
    const double opened = pooling_per_g_ * load.push_g;
    state.dilation = (opened > state.dilation ? dilates_ : recovers_).next(state.dilation, opened);

    // Blood pools, and the reflexes lag, only under the load that suit and strain leave uncovered.
    const double before_mmhg = circulation_.fall_mmhg(state.reflex);
    const double fall_mmhg = circulation_.step(state.reflex, pooled_mmhg(state, load));
    const double level_mmhg = set_point_mmhg_ + std::max(0.0, load.protection_mmhg - load.column_mmhg);

    const double mean_mmhg = level_mmhg - 0.5 * (before_mmhg + fall_mmhg);
    state.retina_debt = retina_.next(state.retina_debt, mean_mmhg);
    state.brain_debt = brain_.next(state.brain_debt, mean_mmhg);
    return std::max(0.0, level_mmhg - fall_mmhg);
  }

  /// The fall in pressure at which this load will settle. The reflexes cannot sense a fall larger than the set point.
  [[nodiscard]] double pooled_mmhg(const HeadState& state, const Load& load) const {
    const double uncovered_mmhg = std::max(0.0, load.column_mmhg - load.protection_mmhg);
    return std::min(set_point_mmhg_,
                    uncovered_mmhg * pooling_ * (1.0 + state.dilation + spent_pooling_ * load.fatigue));
  }

 private:
  double set_point_mmhg_;
  double pooling_;
  double spent_pooling_;
  double pooling_per_g_;
  Lag dilates_;
  Lag recovers_;
  Circulation circulation_;
  OxygenStore retina_;
  OxygenStore brain_;
};

}  // namespace bioconaid::models::physiological
