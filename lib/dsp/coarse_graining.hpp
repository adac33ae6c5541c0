#pragma once

#include "lib/dsp/spectrum.hpp"

namespace bioconaid::dsp {

/// The part of Welch's spectrum that stays the same when time is rescaled; the rest is harmonic.
///
/// Rescaling by h moves an oscillation, but only multiplies a power law by a constant, and rescaling by 1/h divides it
/// by the same. So this is the geometric mean of the two rescaled spectra. Its median over h from 1.1 to 2 is taken,
/// since one h alone leaves ghosts of each peak. `segment_count` corrects that median's bias.
[[nodiscard]] Spectrum fractal_part(const Spectrum& spectrum, std::size_t segment_count);

/// Beta of the power law 1 / f^beta, by least squares on logarithms, each octave weighing the same. NaN without power.
[[nodiscard]] double spectral_exponent(const Spectrum& spectrum, double low_hz, double high_hz);

}  // namespace bioconaid::dsp
