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
  /// The area under the density, each bin being a bar step_hz wide; a bar on an edge counts in part.
  /// Adjoining bands therefore add up.
  [[nodiscard]] double power(double low_hz, double high_hz) const;
  /// The frequency of the highest bin in [low_hz, high_hz), or NaN if there is no bin with power there.
  [[nodiscard]] double peak_hz(double low_hz, double high_hz) const;
};

/// The spectra of x and y, and the cross-spectrum conj(X) Y.
struct CrossSpectrum {
  Spectrum x;
  Spectrum y;
  std::vector<Complex> xy;

  /// Magnitude squared, 0 to 1; 0 where either has no power. From a single segment it is always 1.
  [[nodiscard]] double coherence(std::size_t bin) const;
  /// Of y for each unit of x.
  [[nodiscard]] double gain(std::size_t bin) const;
  /// Negative where y lags x.
  [[nodiscard]] double phase_rad(std::size_t bin) const { return std::arg(xy.at(bin)); }
  [[nodiscard]] double phase_deg(std::size_t bin) const { return phase_rad(bin) * 180.0 / std::numbers::pi; }
};

struct WelchOptions {
  std::size_t segment = 256;  ///< Samples. A shorter signal is one segment.
  double overlap = 0.5;       ///< The share of a segment, rounded down to samples.
  Window window = Window::hann;
  Detrend detrend = Detrend::mean;
  std::size_t fft_length = 0;  ///< Pads each segment with zeros. By default the segment's length.
};

/// A signal's segments, transformed and scaled to density: each channel of many needs transforming only once.
struct SegmentTransforms {
  double step_hz = 0.0;
  std::vector<std::vector<Complex>> segments;
};

[[nodiscard]] SegmentTransforms transform_segments(std::span<const double> samples, double rate_hz,
                                                   const WelchOptions& options = {});

[[nodiscard]] Spectrum welch(const SegmentTransforms& x);
[[nodiscard]] Spectrum welch(std::span<const double> samples, double rate_hz, const WelchOptions& options = {});

/// The signals must be of one length.
[[nodiscard]] CrossSpectrum cross_spectrum(const SegmentTransforms& x, const SegmentTransforms& y);
[[nodiscard]] CrossSpectrum cross_spectrum(std::span<const double> x, std::span<const double> y, double rate_hz,
                                           const WelchOptions& options = {});

}  // namespace bioconaid::dsp
