#pragma once

#include <span>
#include <vector>

#include "lib/dsp/spectrum.hpp"
#include "monitors/eeg/montage.hpp"

namespace bioconaid::monitors::eeg {

inline constexpr double highest_kept_hz = 45;

struct BandShape {
  double power_uv2 = missing;
  double mean_hz = missing;
  double bandwidth_hz = missing;  ///< Twice the standard deviation of frequency, weighted by power.
};

[[nodiscard]] BandShape shape_of(const dsp::Spectrum& spectrum, const Band& band);

/// The mean magnitude of the cross-spectrum over the root of the mean autospectra: the report's coherence, whose square
/// is today's.
[[nodiscard]] double coherence_in(const dsp::CrossSpectrum& cross, const Band& band);

[[nodiscard]] double decibels(double power);

/// A montage's spectra in uV²/Hz, in steps of about 1 Hz.
struct Spectra {
  std::vector<dsp::Spectrum> leads;
  std::vector<dsp::CrossSpectrum> pairs;

  /// Welch's method on half-overlapping Hann segments of one second, each less its straight line.
  static Spectra measure(const std::vector<std::vector<double>>& leads_uv, double rate_hz, const Montage& montage);
  /// Empty for none.
  static Spectra mean(std::span<const Spectra* const> many);

  /// In the order of Montage::measures, and all finite.
  [[nodiscard]] std::vector<double> values() const;
};

}  // namespace bioconaid::monitors::eeg
