#pragma once

#include "lib/dsp/biquad.hpp"

// Each design throws std::invalid_argument unless its frequencies lie between 0 and half the rate.
namespace bioconaid::dsp {

/// As scipy.signal.butter: 3 dB down at the cut-off. Orders 1 to 16.
[[nodiscard]] Sos butterworth_low_pass(int order, double cutoff_hz, double rate_hz);
[[nodiscard]] Sos butterworth_high_pass(int order, double cutoff_hz, double rate_hz);

/// As scipy.signal.iirnotch with Q = centre / width. The width is between the points 3 dB down.
[[nodiscard]] Biquad notch(double centre_hz, double width_hz, double rate_hz);

/// A low-pass like a resistor and a capacitor. After one time constant, a step reaches 1 - 1/e. It never overshoots.
[[nodiscard]] Biquad first_order_lag(double time_constant_s, double rate_hz);

}  // namespace bioconaid::dsp
