#pragma once

#include "monitors/input.hpp"
#include "monitors/options.hpp"
#include "monitors/result.hpp"

// Both take an ECG, a list of beat intervals or WFDB beat annotations, and throw std::invalid_argument for bad input.
namespace bioconaid::monitors::heart {

/// Every beat, with its interval and pressures.
[[nodiscard]] Result analyze_beats(const Input& input, const Options& options = {});

/// Variability by segment. Beside the monitor's options it takes adaptation, index and plot_of.
[[nodiscard]] Result analyze_variability(const Input& input, Options options = {});

}  // namespace bioconaid::monitors::heart
