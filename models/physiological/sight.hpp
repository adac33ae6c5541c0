#pragma once

#include "models/command.hpp"
#include "models/lag.hpp"
#include "models/physiological/consciousness.hpp"

namespace bioconaid::models::physiological {

/// Computes the picture and the state from the retina's oxygen debt, the congestion of the head, and consciousness.
class Sight {
 public:
  Sight(const Parameters& parameters, double period_s);

  /// `column_g` is the load along the line from heart to eye, +1 at rest.
  void step(double retina_debt, double column_g, const Consciousness& mind, Command& command);

 private:
  double greyout_debt_;
  double per_blackout_span_;
  double redout_push_g_;
  double per_redout_span_;
  double fastest_step_;
  Lag congestion_g_;

  double retina_loss_;  ///< This is 0 where greyout starts and 1 at blackout.
  double shown_loss_;   ///< The loss that is drawn, on the same scale. It includes the darkness of G-LOC.
  double haze_ = 0.0;   ///< Confusion, as it is shown.
  double red_loss_ = -1.0;
};

}  // namespace bioconaid::models::physiological
