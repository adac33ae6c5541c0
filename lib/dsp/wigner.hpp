#pragma once

#include <span>
#include <vector>

#include "lib/dsp/spectrum.hpp"

namespace bioconaid::dsp {

/// All lengths are in samples. Both windows are Hann windows.
struct WignerOptions {
  std::size_t lag_half_width = 32;   ///< A longer window resolves closer frequencies.
  std::size_t time_half_width = 16;  ///< A longer window damps the false terms between two oscillations.
  std::size_t hop = 1;
};

/// The smoothed pseudo Wigner distribution of the analytic signal, at samples 0, hop, 2 hop and so on.
/// The area of each spectrum is the power at that time; single values can be negative.
[[nodiscard]] std::vector<Spectrum> smoothed_pseudo_wigner(std::span<const double> samples, double rate_hz,
                                                           const WignerOptions& options = {});

}  // namespace bioconaid::dsp
