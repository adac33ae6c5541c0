#pragma once

#include <span>

#include "monitors/evoked/protocol.hpp"

namespace bioconaid::monitors::evoked {

struct Peak {
  double latency_ms = missing;
  double amplitude_uv = missing;  ///< From the mean before the stimulus.
  double error_uv = missing;
  bool clear = false;  ///< It has its component's sign, and stands three standard errors from zero.
};

/// Finds a peak as Maxpeak in Matson 1990 does, refined by sinc interpolation. A slope at the window's edge is no peak.
[[nodiscard]] Peak find_peak(std::span<const double> wave_uv, std::span<const double> error_uv,
                             const Component& component, const Protocol& protocol);

struct Shift {
  double shift_ms = missing;  ///< Positive where the wave is later than the template.
  double correlation = missing;
  double matched_gain = missing;  ///< Its size as a share of the template's, without any shift.
};

/// Compares a wave with the template sweep within the protocol's window, by cross-correlation (Crosscor in Matson 1990)
/// and by a matched filter.
[[nodiscard]] Shift compare(std::span<const double> wave_uv, std::span<const double> template_uv,
                            const Protocol& protocol);

}  // namespace bioconaid::monitors::evoked
