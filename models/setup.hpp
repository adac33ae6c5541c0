#pragma once

#include <cstdint>

#include "models/anti_g_valve.hpp"
#include "models/classic/model.hpp"

namespace bioconaid::models {

enum class ModelKind { classic };

enum class SuitSource {
  none,
  standard,  ///< The simulated valve.
  measured,  ///< The pressure in the signals; no suit while they have none.
};

enum class StrainSource {
  none,
  ideal,     ///< The simulated trained pilot.
  measured,  ///< The level in the signals; relaxed while they have none.
};

/// Everything that decides how a pilot responds. Each member is a setting: see settings.hpp.
struct Setup {
  ModelKind model = ModelKind::classic;
  SuitSource suit = SuitSource::measured;
  StrainSource strain = StrainSource::measured;
  double tick_hz = 100.0;
  double seat_deg = 13.0;  ///< Of the seat back from upright.
  std::uint64_t seed = 0;  ///< Of day-to-day variation.

  ValveParameters valve;
  classic::Parameters classic;
};

}  // namespace bioconaid::models
