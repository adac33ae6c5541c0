#pragma once

#include <span>
#include <vector>

namespace bioconaid::dsp {

/// Interpolates with (sin x)/x under a Blackman window of 32 samples. `position` is a fractional index. Beyond the
/// ends, the end values are repeated.
[[nodiscard]] double sinc_at(std::span<const double> samples, double position);

/// Finds the position of a function's only maximum between `low` and `high`, to 0.0001, by golden-section search.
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

/// Returns `sinc_at` for `count` positions that start at `position` and are one sample apart.
[[nodiscard]] std::vector<double> sinc_samples(std::span<const double> samples, double position, std::size_t count);

}  // namespace bioconaid::dsp
