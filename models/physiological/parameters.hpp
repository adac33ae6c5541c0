#pragma once

#include "models/cardiovascular.hpp"
#include "models/ideal_strainer.hpp"
#include "models/volt_scale.hpp"

// docs/physiological-model.md gives the source of each value, and docs/validation.md how the fitted ones were found.
namespace bioconaid::models::physiological {

struct SuitParameters {
  double standard_mmhg_per_psi = 4.2;       ///< Eye-level pressure won by pressure in the suit. Fitted.
  double full_coverage_mmhg_per_psi = 6.3;  ///< Assumed half as much again.
  double useful_psi = 12.0;                 ///< More than this wins nothing.
  double breathing_share = 0.47;            ///< Of mask pressure, that reaches the arteries. Fitted.
};

struct StrainingParameters {
  double threshold_v = strain_threshold_v;
  double span_v = 2.3;      ///< From there to a full effort.
  double full_mmhg = 72.0;  ///< Won by a fresh pilot's full effort. Fitted.
  double build_s = 0.6;     ///< Time constant from muscle to artery.

  double breath_dip = 0.78;         ///< A level under this share of the recent one is an exchange of air.
  double tension_kept = 0.4;        ///< An exchange that keeps this share of the level loses no pressure...
  double longest_exchange_s = 1.0;  ///< ...for this long (Lyons et al. 1997, as are the next two).
  double shortest_cycle_s = 2.0;
  double longest_cycle_s = 4.0;
  double muscle_share = 0.5;  ///< Of the effect, that is left with the worst breathing.

  double recovery_s = 300.0;  ///< From spent to fresh, at rest.
};

/// Below 1 G the reflexes open the vessels, and the next pull finds them open.
struct PushParameters {
  double pooling_per_g = 0.5;  ///< Extra pooling after a long push, for each G below 1. Fitted.
  double deepest_g = -2.5;     ///< The vessels are wide open here.
  double dilates_s = 5.0;
  double recovers_s = 10.0;
};

struct RedoutParameters {
  double starts_at_g = -2.4;
  double span_g = 1.6;      ///< From there to a wholly red picture.
  double congests_s = 2.0;  ///< Time constant of the head's veins.
};

/// A tissue's store of oxygen. Its debt, from 0 to 1, follows the share of blood flow that is missing. All fitted.
struct OxygenParameters {
  double no_flow_mmhg;
  double flow_span_mmhg;  ///< From no flow to all that the tissue needs.
  double store_s;         ///< Time constant of the debt.
};

struct SightParameters {
  double greyout_debt = 0.604;  ///< The retina's debt at which the field starts to close. Fitted.
  double blackout_span = 0.21;  ///< From there to blackout. Fitted.
};

struct ConsciousnessParameters {
  double gloc_debt = 0.8;     ///< The brain's debt at G-LOC.
  double waking_s = 8.3;      ///< From the return of oxygen to waking. Fitted.
  double confusion_s = 16.0;  ///< Whinnery and Whinnery 1990.
};

struct Parameters {
  double eye_forward_deg = 13.0;  ///< The line from heart to eye leans this far forward of the seat back. Fitted.
  double spent_pooling = 0.25;    ///< Extra pooling in a spent pilot.
  CardiovascularResponse response;
  SuitParameters suit;
  StrainingParameters straining;
  PushParameters push;
  RedoutParameters redout;
  OxygenParameters retina{.no_flow_mmhg = 18.1, .flow_span_mmhg = 37.3, .store_s = 3.32};
  SightParameters sight;
  OxygenParameters brain{.no_flow_mmhg = 8.5, .flow_span_mmhg = 33.1, .store_s = 4.23};
  ConsciousnessParameters consciousness;
  StrainerParameters strainer{.full_at_g = 7.0};
};

}  // namespace bioconaid::models::physiological
