#pragma once

#include <span>
#include <vector>

namespace bioconaid::dsp {

struct Knot {
  double time_s = 0.0;
  double value = 0.0;
};

enum class Interpolation {
  hold,  ///< Each value stands from the knot before it up to its own.
  linear,
  spline,  ///< Natural cubic.
};

/// `count` even samples from `start_s` on. The knots' times must rise; outside them the nearest value stands.
[[nodiscard]] std::vector<double> resample(std::span<const Knot> knots, Interpolation interpolation, double start_s,
                                           double rate_hz, std::size_t count);

/// The line through even samples at `place`, counted from 0; past the end, the last. There must be one at least.
[[nodiscard]] double value_between(std::span<const double> samples, double position);

/// Every `factor`th sample, after a low-pass without delay that is flat to 80 % of the new Nyquist frequency.
[[nodiscard]] std::vector<double> decimate(std::span<const double> samples, std::size_t factor);

/// Without what is slower than `cutoff_hz`, where half the amplitude is left, and without delay.
[[nodiscard]] std::vector<double> without_drift(std::vector<double> samples, double rate_hz, double cutoff_hz);

/// How far from the middle one of three even samples their parabola turns: -0.5 to 0.5 samples.
[[nodiscard]] double vertex_offset(double before, double middle, double after);

}  // namespace bioconaid::dsp
