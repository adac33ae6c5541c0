#pragma once

#include <optional>
#include <span>

namespace bioconaid::dsp {

/// How much a stretch of signal resembles a pattern of the same length. Both values are NaN for a constant pattern.
struct Similarity {
  double correlation = 0;  ///< Pearson's coefficient, which is the normalised cross-correlation.
  /// The size of the pattern in the signal, as a matched filter estimates it. It is 1 for the pattern itself, even with
  /// a constant added. In white noise, this is the best linear estimate.
  double gain = 0;
};

[[nodiscard]] Similarity similarity(std::span<const double> pattern, std::span<const double> stretch);

struct Match {
  double lag = 0;  ///< In samples. It is positive if the signal is later than the pattern.
  double correlation = 0;
};

/// Finds the lag of greatest correlation for a pattern expected at `first`, refined by sinc interpolation. Returns
/// nothing if the best lag is +-`max_lag` or its correlation is not positive. The search must lie within the signal.
[[nodiscard]] std::optional<Match> best_match(std::span<const double> pattern, std::span<const double> signal,
                                              std::size_t first, std::size_t max_lag);

}  // namespace bioconaid::dsp
