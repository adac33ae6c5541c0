#pragma once

#include <optional>

#include "models/command.hpp"
#include "models/physiological/head_supply.hpp"
#include "models/physiological/straining.hpp"

namespace bioconaid::models::physiological {

/// The seconds to blackout and to G-LOC if G, suit pressure and effort stay as they are, up to a minute ahead.
/// It runs the model forward in long steps every 0.4 s, and counts down in between.
class Forecast {
 public:
  Forecast(const Parameters& parameters, double set_point_mmhg, double pooling, double period_s);

  /// `load` must hold only the protection of the equipment. `command.state` must already be set for this tick.
  void step(const HeadState& head, const Load& load, const Straining& straining, Command& command);

 private:
  [[nodiscard]] bool stays_safe(const HeadState& head, Load load) const;
  void look_ahead(HeadState head, const Load& load, const Straining& straining);

  double period_s_;
  double blackout_debt_;
  double gloc_debt_;
  double safe_fall_mmhg_;  ///< A smaller fall in pressure never brings blackout or G-LOC, however long it lasts.
  CardiovascularResponse response_;
  HeadSupply near_;
  HeadSupply far_;

  double age_s_;
  std::optional<double> blackout_s_;
  std::optional<double> gloc_s_;
};

}  // namespace bioconaid::models::physiological
