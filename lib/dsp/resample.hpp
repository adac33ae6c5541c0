#pragma once

#include <span>
#include <vector>

namespace bioconaid::dsp {

struct Knot {
  double time_s = 0.0;
  double value = 0.0;
};

enum class Interpolation {
  hold,  ///< Each knot's value holds from the previous knot up to its own time.
  linear,
  spline,  ///< Natural cubic.
};

/// Returns `count` evenly spaced samples from `start_s`. Knot times must rise. Outside them, the end value is used.
[[nodiscard]] std::vector<double> resample(std::span<const Knot> knots, Interpolation interpolation, double start_s,
                                           double rate_hz, std::size_t count);

/// Interpolates linearly at a fractional index. Past the end, returns the last sample. `samples` must not be empty.
[[nodiscard]] double value_between(std::span<const double> samples, double position);

/// Keeps every `factor`th sample, after a low-pass that adds no delay and is flat to 80 % of the new Nyquist frequency.
[[nodiscard]] std::vector<double> decimate(std::span<const double> samples, std::size_t factor);

/// Removes slow drift with a high-pass that adds no delay. At `cutoff_hz`, half the amplitude is left.
[[nodiscard]] std::vector<double> without_drift(std::vector<double> samples, double rate_hz, double cutoff_hz);

/// Fits a parabola through three samples. Returns the offset of its vertex from the middle one, from -0.5 to 0.5.
[[nodiscard]] double vertex_offset(double before, double middle, double after);

}  // namespace bioconaid::dsp
