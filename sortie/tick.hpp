#pragma once

#include <cstdint>
#include <optional>

#include "models/pilot.hpp"

namespace bioconaid::sortie {

/// One step of the pilot: what went in, what came out, and how much of it was shown.
struct Tick {
  std::int64_t index = 0;  ///< Counts from 0 through the whole sortie. Time flown is index / tick_hz.
  double host_time_s = 0.0;

  models::Signals signals;  ///< Exactly as given to Pilot::step, and so are the switches.
  models::Switches switches;
  bool reset = false;       ///< Pilot::reset came just before.
  models::Command command;  ///< As Pilot::step returned it.

  double effect = 1.0;  ///< The strength for models::faded.
  bool outside_view = false;
  std::optional<double> emg_level_v;  ///< The measured level, credited or not.
  std::uint8_t emg_quality = 0;       ///< Numbered as the wire's EmgQuality: 0 is no stream, 1 is good.
  std::optional<double> roll_deg;
  std::optional<double> heading_deg;
  std::optional<double> scene_light;

  /// The command as the host got it.
  [[nodiscard]] models::Command shown() const {
    models::Command result = models::faded(command, effect);
    if (outside_view) result.picture = {};
    return result;
  }

  bool operator==(const Tick&) const = default;
};

}  // namespace bioconaid::sortie
