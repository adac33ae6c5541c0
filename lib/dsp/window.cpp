#include "lib/dsp/window.hpp"

#include <cmath>
#include <numbers>

#include "lib/dsp/statistics.hpp"

namespace bioconaid::dsp {

std::vector<double> make_window(Window window, std::size_t length) {
  std::vector<double> weights(length, 1.0);
  if (window == Window::rectangular || length < 2) return weights;
  for (std::size_t i = 0; i < length; ++i) {
    const double angle = 2.0 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(length);
    if (window == Window::hann) weights[i] = 0.5 - 0.5 * std::cos(angle);
    if (window == Window::hamming) weights[i] = 0.54 - 0.46 * std::cos(angle);
  }
  return weights;
}

void detrend(std::span<double> values, Detrend kind) {
  if (values.empty()) return;
  const auto count = static_cast<double>(values.size());
  const double level = mean(values);
  for (double& value : values) value -= level;
  if (kind == Detrend::mean || values.size() < 2) return;

  const auto from_centre = [&](std::size_t i) { return static_cast<double>(i) - (count - 1.0) / 2.0; };
  double moment = 0.0;
  for (std::size_t i = 0; i < values.size(); ++i) moment += from_centre(i) * values[i];
  const double slope = moment / (count * (count * count - 1.0) / 12.0);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] -= slope * from_centre(i);
}

}  // namespace bioconaid::dsp
