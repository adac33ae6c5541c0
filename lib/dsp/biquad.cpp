#include "lib/dsp/biquad.hpp"

#include <complex>
#include <numbers>
#include <utility>

#include "lib/dsp/window.hpp"

namespace bioconaid::dsp {

SosFilter::SosFilter(Sos sections) : sections_(std::move(sections)), states_(sections_.size()) {}

double SosFilter::step(double input) {
  for (std::size_t i = 0; i < sections_.size(); ++i) {
    auto& state = states_[i];
    input = state.step(sections_[i], input);
    if (flush_tiny(std::abs(state.first) + std::abs(state.second)) == 0.0) state = {};
  }
  return input;
}

double gain(std::span<const Biquad> sections, double frequency_hz, double rate_hz) {
  const auto delay = std::polar(1.0, -2.0 * std::numbers::pi * frequency_hz / rate_hz);
  double product = 1.0;
  for (const auto& [b0, b1, b2, a1, a2] : sections) {
    product *= std::abs((b0 + (b1 + b2 * delay) * delay) / (1.0 + (a1 + a2 * delay) * delay));
  }
  return product;
}

void filter_both_ways(const Sos& sections, std::span<double> samples) {
  std::vector<double> rest(samples.begin(), samples.end());
  detrend(rest, Detrend::linear);
  const double steady_gain = gain(sections, 0, 1);
  SosFilter forward(sections);
  for (std::size_t index = 0; index < rest.size(); ++index) {
    samples[index] = (samples[index] - rest[index]) * steady_gain * steady_gain;
    rest[index] = forward.step(rest[index]);
  }
  SosFilter backward(sections);
  for (std::size_t index = rest.size(); index-- > 0;) samples[index] += backward.step(rest[index]);
}

}  // namespace bioconaid::dsp
