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

/// The mean magnitude of the cross-spectrum, divided by the root of the product of the mean autospectra. Adey, Kado and
/// Walter (NASA CR-74716) define coherence in this way. The modern definition is its square.
[[nodiscard]] double coherence_in(const dsp::CrossSpectrum& cross, const Band& band);

[[nodiscard]] double decibels(double power);

/// A montage's spectra in uV²/Hz, in steps of about 1 Hz.
struct Spectra {
  std::vector<dsp::Spectrum> leads;
  std::vector<dsp::CrossSpectrum> pairs;

  /// Uses Welch's method with half-overlapping Hann segments of one second, each with its linear trend removed.
  static Spectra measure(const std::vector<std::vector<double>>& leads_uv, double rate_hz, const Montage& montage);
  /// Returns empty spectra if `many` is empty.
  static Spectra mean(std::span<const Spectra* const> many);

  /// Returns the value of each of Montage::measures, in that order. All are finite.
  [[nodiscard]] std::vector<double> values() const;
};

}  // namespace bioconaid::monitors::eeg
