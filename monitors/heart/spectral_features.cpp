#include "monitors/heart/spectral_features.hpp"

#include "lib/dsp/statistics.hpp"

namespace bioconaid::monitors::heart {

SpectralFeatures spectral_features(const BeatRecord& record) {
  constexpr std::array<Band, 2> bands{{{"low", 0.003, 0.15, 0.0}, {"high", 0.15, 0.4, 0.0}}};
  const Variable pressure = record.has(Variable::mean_pressure) ? Variable::mean_pressure : Variable::systolic;
  std::vector variables{Variable::heart_rate, pressure, Variable::respiration};
  std::erase_if(variables, [&](Variable variable) { return !record.has(variable); });

  SpectralFeatures features;
  for (const Variable variable : variables) {
    for (const Band& band : bands) features.names.push_back(name(variable) + '_' + band.name);
  }
  const double length_s = record.method.section_s;
  for (const Segment& segment : record.segments) {
    // Each segment starts the windows afresh, so that it holds as many as it can.
    for (int half = 0; half * length_s / 2.0 < segment.duration_s(); ++half) {
      const double from_s = segment.from_s + half * length_s / 2.0;
      const auto beats = between(record.beats, from_s, from_s + length_s);
      if (beats.empty() || beats.back().time_s - beats.front().time_s < 0.9 * length_s) continue;
      if (bridged_percent(beats) > 20.0) continue;
      SpectralFeatures::Window window{from_s + length_s / 2.0, from_s + length_s <= segment.to_s ? &segment : nullptr};
      for (const Variable variable : variables) {
        const auto spectra = spectra_of(beats, variable, record.method);
        if (!spectra) break;
        for (const Band& band : bands) window.values.push_back(spectra->pole_power(band));
      }
      if (window.values.size() == features.names.size()) features.windows.push_back(window);
    }
  }
  return features;
}

bool SpectralFeatures::normalise(std::span<const Segment* const> baseline) {
  std::vector<double> sums(names.size());
  double count = 0.0;
  for (const Window& window : windows) {
    if (window.segment == nullptr || std::ranges::count(baseline, window.segment) == 0) continue;
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += window.values[i];
    ++count;
  }
  for (Window& window : windows) {
    for (std::size_t i = 0; i < sums.size(); ++i) window.values[i] *= sums[i] > 0.0 ? count / sums[i] : 1.0;
  }
  return count > 0.0;
}

std::vector<double> smooth_index(const std::vector<double>& values) {
  std::vector<double> medians = values;
  for (std::size_t i = 1; i + 1 < values.size(); ++i) {
    medians[i] = dsp::median({values[i - 1], values[i], values[i + 1]});
  }
  std::vector<double> smooth = medians;
  for (std::size_t i = 1; i + 1 < values.size(); ++i)
    smooth[i] = (medians[i - 1] + 2.0 * medians[i] + medians[i + 1]) / 4.0;
  return smooth;
}

}  // namespace bioconaid::monitors::heart
