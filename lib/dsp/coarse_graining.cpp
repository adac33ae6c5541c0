#include "lib/dsp/coarse_graining.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "lib/dsp/statistics.hpp"

namespace bioconaid::dsp {

Spectrum fractal_part(const Spectrum& spectrum, std::size_t segment_count) {
  // Bin 1 loses power when the mean is removed, and a power law has no value at bin 0.
  constexpr double lowest_bin = 2.0;
  const auto& density = spectrum.density;
  const auto last_bin = static_cast<double>(density.size()) - 1.0;
  const auto log_density = [&](double bin) {
    const double below = std::min(std::floor(bin), last_bin - 1.0);
    const auto at = [&](double whole) { return std::log(std::max(density[static_cast<std::size_t>(whole)], 1e-300)); };
    return at(below) + (bin - below) * (at(below + 1.0) - at(below));
  };
  // The logarithm of a mean of k periodograms is low by about 1 / 2k.
  const double log_bias = 0.5 / static_cast<double>(std::max<std::size_t>(segment_count, 1));

  Spectrum fractal = spectrum;  // A bin too near either end to be rescaled counts as wholly fractal.
  std::vector<double> means;
  for (std::size_t bin = 0; bin < density.size(); ++bin) {
    const auto centre = static_cast<double>(bin);
    means.clear();
    for (int twentieths = 22; twentieths <= 40; ++twentieths) {
      const double h = twentieths / 20.0;
      if (centre / h < lowest_bin || centre * h > last_bin) break;
      means.push_back((log_density(centre * h) + log_density(centre / h)) / 2.0);
    }
    if (!means.empty()) fractal.density[bin] = std::exp(median(means) + log_bias);
  }
  return fractal;
}

double spectral_exponent(const Spectrum& spectrum, double low_hz, double high_hz) {
  double weights = 0.0, x = 0.0, y = 0.0, xx = 0.0, xy = 0.0;
  std::size_t count = 0;
  for (std::size_t bin = 1; bin < spectrum.density.size(); ++bin) {
    const double frequency_hz = spectrum.frequency_hz(bin);
    if (frequency_hz < low_hz || frequency_hz > high_hz || spectrum.density[bin] < 1e-200) continue;
    const double weight = 1.0 / frequency_hz;
    const double log_frequency = std::log(frequency_hz);
    const double log_density = std::log(spectrum.density[bin]);
    weights += weight;
    x += weight * log_frequency;
    y += weight * log_density;
    xx += weight * log_frequency * log_frequency;
    xy += weight * log_frequency * log_density;
    ++count;
  }
  return count < 2 ? std::numeric_limits<double>::quiet_NaN() : -(weights * xy - x * y) / (weights * xx - x * x);
}

}  // namespace bioconaid::dsp
