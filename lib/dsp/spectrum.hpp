#pragma once

#include <numbers>
#include <span>
#include <vector>

#include "lib/dsp/fft.hpp"
#include "lib/dsp/window.hpp"

// Welch's method, as scipy.signal.welch, csd and coherence. Bad options throw std::invalid_argument.
namespace bioconaid::dsp {

/// One-sided density, in the signal's unit squared per hertz. Bin k lies at k * step_hz.
struct Spectrum {
  double step_hz = 0.0;
  std::vector<double> density;

  [[nodiscard]] double frequency_hz(std::size_t bin) const { return static_cast<double>(bin) * step_hz; }
  /// Returns the area under the density. Each bin is a bar `step_hz` wide, and a bar that crosses an edge of the band
  /// counts in part. So the powers of adjoining bands add up.
  [[nodiscard]] double power(double low_hz, double high_hz) const;
  /// The frequency of the highest bin in [low_hz, high_hz), or NaN if there is no bin with power there.
  [[nodiscard]] double peak_hz(double low_hz, double high_hz) const;
};

/// The spectra of x and y, and the cross-spectrum conj(X) Y.
struct CrossSpectrum {
  Spectrum x;
  Spectrum y;
  std::vector<Complex> xy;

  /// The magnitude-squared coherence, 0 to 1. It is 0 where x or y has no power, and always 1 for a single segment.
  [[nodiscard]] double coherence(std::size_t bin) const;
  /// The amplitude of y for each unit of x.
  [[nodiscard]] double gain(std::size_t bin) const;
  /// Negative where y lags x.
  [[nodiscard]] double phase_rad(std::size_t bin) const { return std::arg(xy.at(bin)); }
  [[nodiscard]] double phase_deg(std::size_t bin) const { return phase_rad(bin) * 180.0 / std::numbers::pi; }
};

struct WelchOptions {
  std::size_t segment = 256;  ///< The length in samples. A shorter signal makes one segment.
  double overlap = 0.5;       ///< The share of a segment, rounded down to samples.
  Window window = Window::hann;
  Detrend detrend = Detrend::mean;
  std::size_t fft_length = 0;  ///< Pads each segment with zeros. By default the segment's length.
};

/// The transforms of a signal's segments, scaled to density. Keep them to use one channel in several cross-spectra.
struct SegmentTransforms {
  double step_hz = 0.0;
  std::vector<std::vector<Complex>> segments;
};

[[nodiscard]] SegmentTransforms transform_segments(std::span<const double> samples, double rate_hz,
                                                   const WelchOptions& options = {});

[[nodiscard]] Spectrum welch(const SegmentTransforms& x);
[[nodiscard]] Spectrum welch(std::span<const double> samples, double rate_hz, const WelchOptions& options = {});

/// The two signals must have the same length.
[[nodiscard]] CrossSpectrum cross_spectrum(const SegmentTransforms& x, const SegmentTransforms& y);
[[nodiscard]] CrossSpectrum cross_spectrum(std::span<const double> x, std::span<const double> y, double rate_hz,
                                           const WelchOptions& options = {});

}  // namespace bioconaid::dsp
