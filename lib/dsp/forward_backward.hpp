#pragma once

#include <span>

#include "lib/dsp/biquad.hpp"

namespace bioconaid::dsp {

/// Filters forward and then backward: no delay, and the square of the gain. The straight line through the samples goes
/// round the filter, so an offset or a drift leaves no transient at the ends.
void filter_both_ways(const Sos& sections, std::span<double> samples);

}  // namespace bioconaid::dsp
