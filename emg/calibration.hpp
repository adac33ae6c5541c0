#pragma once

#include <cstddef>
#include <vector>

namespace bioconaid::emg {

/// Below this multiple of rest, the envelope's ripple and the heartbeat come too near the threshold.
inline constexpr double min_strain_to_rest = 2.0;
/// Above this multiple of a maximal strain, what leaks past a notch from hum 0.1 Hz off tune nears the threshold.
inline constexpr double max_hum_to_strain = 8.0;
/// Stands in for that where no strain is known.
inline constexpr double max_hum_to_rest = 100.0;

/// Two levels of the envelope, in the unit of the samples. Both zero leaves the channel out.
struct ChannelCalibration {
  double rest = 0.0;    ///< What a relaxed pilot stays under, heartbeats included: 0 V.
  double strain = 0.0;  ///< A maximal strain: 3 V.

  [[nodiscard]] bool used() const { return strain > 0.0; }
  [[nodiscard]] bool distinct() const { return used() && strain >= min_strain_to_rest * rest; }
  bool operator==(const ChannelCalibration&) const = default;
};

/// Maps an amplifier onto the volt scale. It holds for one pilot, placing of electrodes, gain and rate.
struct Calibration {
  std::vector<ChannelCalibration> channels;

  /// Throws std::invalid_argument, naming channel and cause, unless this can serve a signal of `channel_count`.
  void check(std::size_t channel_count) const;
  bool operator==(const Calibration&) const = default;
};

}  // namespace bioconaid::emg
