#pragma once

#include <optional>
#include <span>

namespace bioconaid::dsp {

/// How a stretch of signal resembles a pattern of the same length. Both are NaN for a constant pattern.
struct Similarity {
  double correlation = 0;  ///< Pearson's: the normalised cross-correlation.
  /// The output of the filter matched to the pattern: 1 for the pattern itself, whatever constant is added. In white
  /// noise no linear estimate of the pattern's size is better.
  double gain = 0;
};

[[nodiscard]] Similarity similarity(std::span<const double> pattern, std::span<const double> stretch);

struct Match {
  double lag = 0;  ///< Samples; positive where the signal is late.
  double correlation = 0;
};

/// The lag of greatest correlation, between samples by sinc interpolation, for a pattern expected to start at `first`.
/// Nothing if it lies at the end of the search, or is not positive. The search must lie within the signal.
[[nodiscard]] std::optional<Match> best_match(std::span<const double> pattern, std::span<const double> signal,
                                              std::size_t first, std::size_t max_lag);

}  // namespace bioconaid::dsp
