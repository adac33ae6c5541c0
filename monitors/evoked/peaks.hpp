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

/// The report's Maxpeak, between samples by sinc interpolation. A slope that runs out of the window is no peak.
[[nodiscard]] Peak find_peak(std::span<const double> wave_uv, std::span<const double> error_uv,
                             const Component& component, const Protocol& protocol);

struct Shift {
  double shift_ms = missing;  ///< Positive where the wave is later than the template.
  double correlation = missing;
  double matched_gain = missing;  ///< Its size as a share of the template's, without any shift.
};

/// The report's Crosscor, and the matched filter, over the protocol's window of a whole template sweep.
[[nodiscard]] Shift compare(std::span<const double> wave_uv, std::span<const double> template_uv,
                            const Protocol& protocol);

}  // namespace bioconaid::monitors::evoked
