#pragma once

#include <map>

#include "monitors/heart/beat_record.hpp"

namespace bioconaid::monitors::heart {

struct SegmentSpectra {
  const Segment* segment = nullptr;
  std::map<Variable, Spectra> by_variable;               ///< Always has the interval.
  std::map<Variable, dsp::CrossSpectrum> cross_spectra;  ///< From systolic pressure and respiration to the interval.
};

/// Of those segments that are long and regular enough.
[[nodiscard]] std::vector<SegmentSpectra> spectra_by_segment(const BeatRecord& record);

/// The model's density, up to the highest frequency that is shown.
[[nodiscard]] dsp::Spectrum autoregressive_density(const Spectra& spectra);
inline constexpr double highest_shown_hz = 0.5;

/// "bands", "standard_bands", "fractal", "transfer", "poles", "spectra" and "cross_spectra".
void add_spectral_tables(const BeatRecord& record, std::span<const SegmentSpectra> spectra, Result& result);

/// "wigner_bands" and "wigner", of the interval over the whole record.
void add_wigner_tables(const BeatRecord& record, Result& result);

}  // namespace bioconaid::monitors::heart
