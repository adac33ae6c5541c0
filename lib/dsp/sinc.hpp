#pragma once

#include <span>
#include <vector>

namespace bioconaid::dsp {

/// The band-limited value between samples, by (sin x)/x under a Blackman window 32 samples long. `position` counts
/// samples from the first; beyond the ends, the end values stand.
[[nodiscard]] double sinc_at(std::span<const double> samples, double position);

/// Where a function with one hump between `low` and `high` is greatest, to a ten-thousandth.
template <typename Function>
[[nodiscard]] double find_maximum(Function function, double low, double high) {
  constexpr double golden = 0.6180339887498949;
  double left = high - golden * (high - low);
  double right = low + golden * (high - low);
  double at_left = function(left);
  double at_right = function(right);
  while (high - low > 1e-4) {
    if (at_left > at_right) {
      high = right, right = left, at_right = at_left;
      at_left = function(left = high - golden * (high - low));
    } else {
      low = left, left = right, at_left = at_right;
      at_right = function(right = low + golden * (high - low));
    }
  }
  return (low + high) / 2;
}

/// `count` values a sample apart, from `position` on.
[[nodiscard]] std::vector<double> sinc_samples(std::span<const double> samples, double position, std::size_t count);

}  // namespace bioconaid::dsp
