#pragma once

#include <cstdint>
#include <optional>

#include "models/pilot.hpp"

namespace bioconaid::sortie {

/// One step of the pilot: what went in, what came out, and how much of it was shown.
struct Tick {
  std::int64_t index = 0;  ///< Counts from 0 through the whole sortie. Time flown is index / tick_hz.
  double host_time_s = 0.0;

  models::Signals signals;  ///< The signals and the switches are exactly those given to Pilot::step.
  models::Switches switches;
  bool reset = false;       ///< Whether Pilot::reset was called just before this tick.
  models::Command command;  ///< What Pilot::step returned.

  double effect = 1.0;  ///< The strength for models::faded.
  bool outside_view = false;
  std::optional<double> emg_level_v;  ///< The measured level, whether or not it gave protection.
  std::uint8_t emg_quality = 0;       ///< A value of EmgQuality in the protos: 0 is no stream, 1 is good.
  std::optional<double> roll_deg;
  std::optional<double> heading_deg;
  std::optional<double> scene_light;
  std::uint32_t input_faults = 0;  ///< The bits of models::InputFaults.

  /// The command as the host got it.
  [[nodiscard]] models::Command shown() const {
    models::Command result = models::faded(command, effect);
    if (outside_view) result.picture = {};
    return result;
  }

  bool operator==(const Tick&) const = default;
};

}  // namespace bioconaid::sortie
