#include "lib/dsp/iir_design.hpp"

#include <cmath>
#include <numbers>
#include <sstream>
#include <stdexcept>

namespace bioconaid::dsp {
namespace {

/// The analogue frequency that the bilinear transform maps onto `frequency_hz`.
double prewarp(double frequency_hz, double rate_hz) {
  if (!(frequency_hz > 0.0 && frequency_hz < rate_hz / 2.0 && std::isfinite(rate_hz))) {
    std::ostringstream message;
    message << "a filter at " << frequency_hz << " Hz must lie between 0 and half the rate of " << rate_hz << " Hz";
    throw std::invalid_argument(message.str());
  }
  return std::tan(std::numbers::pi * frequency_hz / rate_hz);
}

Sos butterworth(int order, double k, bool high_pass) {
  if (order < 1 || order > 16) {
    throw std::invalid_argument("filter order is " + std::to_string(order) + "; expected 1 to 16");
  }
  const double sign = high_pass ? -1.0 : 1.0;
  Sos sections;
  if (order % 2 == 1) {
    const double b0 = (high_pass ? 1.0 : k) / (1.0 + k);
    sections.push_back({.b0 = b0, .b1 = sign * b0, .a1 = (k - 1.0) / (k + 1.0)});
  }
  for (int pair = order / 2; pair > 0; --pair) {
    const double damping = 2.0 * std::sin(std::numbers::pi * (2 * pair - 1) / (2 * order));
    const double a0 = 1.0 + damping * k + k * k;
    const double b0 = (high_pass ? 1.0 : k * k) / a0;
    sections.push_back({b0, 2.0 * sign * b0, b0, 2.0 * (k * k - 1.0) / a0, (1.0 - damping * k + k * k) / a0});
  }
  return sections;
}

}  // namespace

Sos butterworth_low_pass(int order, double cutoff_hz, double rate_hz) {
  return butterworth(order, prewarp(cutoff_hz, rate_hz), false);
}

Sos butterworth_high_pass(int order, double cutoff_hz, double rate_hz) {
  return butterworth(order, prewarp(cutoff_hz, rate_hz), true);
}

Biquad notch(double centre_hz, double width_hz, double rate_hz) {
  const double k = prewarp(centre_hz, rate_hz);
  const double b0 = 1.0 / (1.0 + prewarp(width_hz, rate_hz));
  const double b1 = -2.0 * b0 * (1.0 - k * k) / (1.0 + k * k);
  return {b0, b1, b0, b1, 2.0 * b0 - 1.0};
}

Biquad first_order_lag(double time_constant_s, double rate_hz) {
  if (!(time_constant_s > 0.0 && rate_hz > 0.0)) {
    throw std::invalid_argument("a lag needs a time constant and a rate above 0");
  }
  const double pole = std::exp(-1.0 / (time_constant_s * rate_hz));
  return {.b0 = 1.0 - pole, .a1 = -pole};
}

}  // namespace bioconaid::dsp
