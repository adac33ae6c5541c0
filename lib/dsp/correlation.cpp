#include "lib/dsp/correlation.hpp"

#include <cmath>
#include <stdexcept>

#include "lib/dsp/sinc.hpp"
#include "lib/dsp/statistics.hpp"

namespace bioconaid::dsp {

Similarity similarity(std::span<const double> pattern, std::span<const double> stretch) {
  if (pattern.size() != stretch.size()) throw std::invalid_argument("a pattern and its stretch differ in length");
  const double pattern_mean = mean(pattern);
  const double stretch_mean = mean(stretch);
  double product = 0;
  double pattern_energy = 0;
  double stretch_energy = 0;
  for (std::size_t index = 0; index < pattern.size(); ++index) {
    const double expected = pattern[index] - pattern_mean;
    const double found = stretch[index] - stretch_mean;
    product += expected * found;
    pattern_energy += expected * expected;
    stretch_energy += found * found;
  }
  return {product / std::sqrt(pattern_energy * stretch_energy), product / pattern_energy};
}

std::optional<Match> best_match(std::span<const double> pattern, std::span<const double> signal, std::size_t first,
                                std::size_t max_lag) {
  if (first < max_lag || first + max_lag + pattern.size() > signal.size()) {
    throw std::invalid_argument("the search for a pattern reaches beyond the signal");
  }
  std::size_t best = first - max_lag;
  double highest = 0;
  for (std::size_t start = first - max_lag; start <= first + max_lag; ++start) {
    const double correlation = similarity(pattern, signal.subspan(start, pattern.size())).correlation;
    if (correlation > highest) best = start, highest = correlation;
  }
  if (best == first - max_lag || best == first + max_lag) return std::nullopt;
  const auto correlation_at = [&](double start) {
    return similarity(pattern, sinc_samples(signal, start, pattern.size())).correlation;
  };
  const double start = find_maximum(correlation_at, static_cast<double>(best) - 1, static_cast<double>(best) + 1);
  return Match{start - static_cast<double>(first), correlation_at(start)};
}

}  // namespace bioconaid::dsp
