#include "lib/dsp/sinc.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace bioconaid::dsp {

std::vector<double> sinc_samples(std::span<const double> samples, double position, std::size_t count) {
  constexpr std::ptrdiff_t half_width = 16;
  const double whole = std::floor(position);
  std::array<double, 2 * half_width> weights{};
  double sum = 0;
  for (std::ptrdiff_t tap = 0; tap < 2 * half_width; ++tap) {
    const double angle = std::numbers::pi * (position - whole + static_cast<double>(half_width - 1 - tap));
    const double window = 0.42 + 0.5 * std::cos(angle / half_width) + 0.08 * std::cos(2 * angle / half_width);
    sum += weights.at(tap) = angle == 0 ? 1 : window * std::sin(angle) / angle;
  }
  std::vector<double> values(count);
  std::ptrdiff_t first = static_cast<std::ptrdiff_t>(whole) - half_width + 1;
  for (double& value : values) {
    for (std::ptrdiff_t tap = 0; tap < 2 * half_width; ++tap) {
      value += weights[tap] * samples[std::clamp<std::ptrdiff_t>(first + tap, 0, std::ssize(samples) - 1)];
    }
    value /= sum;
    ++first;
  }
  return values;
}

double sinc_at(std::span<const double> samples, double position) { return sinc_samples(samples, position, 1).front(); }

}  // namespace bioconaid::dsp
