#pragma once

#include "monitors/heart/spectral_tables.hpp"

namespace bioconaid::monitors::heart {

/// The ECG with its beats, the intervals, the pressures and G, over time.
[[nodiscard]] plot::Figure beats_figure(const BeatRecord& record, const Input& input);

/// The intervals, the pressures, the Wigner distribution, the adaptation index and G, over time.
[[nodiscard]] plot::Figure variability_figure(const BeatRecord& record, const Input& input, const Result& result);

/// Both spectra, and the transfer to the interval, for the longest segment of each label.
[[nodiscard]] plot::Figure spectra_figure(const BeatRecord& record, std::span<const SegmentSpectra> spectra);

}  // namespace bioconaid::monitors::heart
