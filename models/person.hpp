#pragma once

#include <string>

namespace bioconaid::models {

/// What sets one pilot apart from another in the physiological model. The defaults are the median pilot.
struct Person {
  std::string name = "median";
  double systolic_mmhg = 120.0;  ///< At rest: the set point (Rogers et al. 1981).
  double eye_heart_cm = 27.6;    ///< The column of blood that weighs the report's 21.4 mmHg per G.
  double pooling = 1.0;          ///< Pressure lost to a load that nothing covers, relative to the median pilot.
  double strain_skill = 1.0;     ///< Pressure won by an effort, relative to a pilot who has passed centrifuge training.
  double endurance_s = 160.0;    ///< How long a full effort takes to spend the pilot. Fitted.
  double variation_sd_mmhg = 0.0;  ///< Of the day's departure from the set point, drawn from the seed.
};

}  // namespace bioconaid::models
