#pragma once

#include <map>

#include "monitors/heart/beat_record.hpp"

namespace bioconaid::monitors::heart {

struct SegmentSpectra {
  const Segment* segment = nullptr;
  std::map<Variable, Spectra> by_variable;               ///< The interval is always among them.
  std::map<Variable, dsp::CrossSpectrum> cross_spectra;  ///< From systolic pressure and respiration to the interval.
};

/// Computes the spectra of each segment that is long and regular enough.
[[nodiscard]] std::vector<SegmentSpectra> spectra_by_segment(const BeatRecord& record);

/// The model's density, up to the highest frequency that is shown.
[[nodiscard]] dsp::Spectrum autoregressive_density(const Spectra& spectra);
inline constexpr double highest_shown_hz = 0.5;

/// Adds the tables "bands", "standard_bands", "fractal", "transfer", "poles", "spectra" and "cross_spectra".
void add_spectral_tables(const BeatRecord& record, std::span<const SegmentSpectra> spectra, Result& result);

/// Adds the tables "wigner_bands" and "wigner", for the interval over the whole record.
void add_wigner_tables(const BeatRecord& record, Result& result);

}  // namespace bioconaid::monitors::heart
