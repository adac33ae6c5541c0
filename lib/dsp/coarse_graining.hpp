#pragma once

#include "lib/dsp/spectrum.hpp"

namespace bioconaid::dsp {

/// Returns the part of a Welch spectrum that stays the same when time is rescaled. The rest is harmonic.
///
/// Rescaling by h moves the peak of an oscillation. It only multiplies a power law by a constant, and rescaling by 1/h
/// divides it by the same constant. So the fractal part is the geometric mean of the two rescaled spectra. A single h
/// leaves false peaks, so the median over h from 1.1 to 2 is used. `segment_count` corrects its bias.
[[nodiscard]] Spectrum fractal_part(const Spectrum& spectrum, std::size_t segment_count);

/// Fits 1 / f^beta by least squares on logarithms, with equal weight for each octave. Returns beta, or NaN if no power.
[[nodiscard]] double spectral_exponent(const Spectrum& spectrum, double low_hz, double high_hz);

}  // namespace bioconaid::dsp
