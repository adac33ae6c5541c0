#pragma once

#include <span>

#include "lib/dsp/spectrum.hpp"
#include "monitors/reg/cycle.hpp"

namespace bioconaid::monitors::reg {

/// Cycles averaged on the R wave.
struct Average {
  std::size_t beats = 0;
  double period_s = missing;
  double level = missing;  ///< The mean baseline of all cycles, including those left out.
  double noise = missing;  ///< The standard error of the wave.
  std::vector<double> wave;
};

/// Leaves out cycles of unusual length, and those distorted by a strain or a movement.
[[nodiscard]] Average average_of(std::span<const Cycle> cycles);

/// Returns 1 if the pulse points up and -1 if down. The steeper side is the rise, as blood enters faster than it
/// drains.
[[nodiscard]] double polarity_of(const Average& average);

/// The waves of Shender 1989, figure 3. Heights count from the foot, where the pulse starts to rise, and times from the
/// R wave. A wave that is not found is `missing`.
struct Pulse {
  double foot = missing;
  double foot_s = missing;
  double a = missing;    ///< The systolic peak.
  double a_s = missing;  ///< The pulse-wave delay.
  double b = missing;    ///< The notch.
  double b_s = missing;
  double c = missing;  ///< The peak after the notch.
  double c_s = missing;
  double period_s = missing;

  [[nodiscard]] double alpha_s() const { return a_s - foot_s; }
  [[nodiscard]] double alpha_to_period() const { return alpha_s() / period_s; }
};

/// Finds nothing in fewer than 3 beats, or where no pulse stands out from the noise.
[[nodiscard]] Pulse measure_pulse(const Average& average, double polarity);

/// The spectrum of one period of the pulse, starting at its foot and padded with zeros.
struct PulseSpectrum {
  dsp::Spectrum spectrum;
  double peak_hz = missing;
  double half_power_hz = missing;  ///< The -3 dB frequency above the peak (Shender 1989).
};
[[nodiscard]] PulseSpectrum spectrum_of(const Average& average, const Pulse& pulse);

/// `missing` where the reference is zero or unknown.
[[nodiscard]] double percent_change(double value, double reference);

}  // namespace bioconaid::monitors::reg
