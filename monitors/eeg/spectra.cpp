#include "monitors/eeg/spectra.hpp"

#include <algorithm>
#include <cmath>

namespace bioconaid::monitors::eeg {
namespace {

constexpr double min_power = 1e-30;  // Keeps the logarithm and the ratios of an empty band finite.

/// How much of a bin's bar lies in the band.
double overlap_hz(const dsp::Spectrum& spectrum, std::size_t bin, const Band& band) {
  const double middle_hz = spectrum.frequency_hz(bin);
  return std::max(0.0, std::min(band.high_hz, middle_hz + spectrum.step_hz / 2) -
                           std::max(band.low_hz, middle_hz - spectrum.step_hz / 2));
}

template <typename Value>
void blend(std::vector<Value>& mean, const std::vector<Value>& next, double weight) {
  for (std::size_t bin = 0; bin < mean.size(); ++bin) mean[bin] += weight * (next[bin] - mean[bin]);
}

}  // namespace

BandShape shape_of(const dsp::Spectrum& spectrum, const Band& band) {
  double power = 0;
  double first_moment = 0;
  double second_moment = 0;
  for (std::size_t bin = 0; bin < spectrum.density.size(); ++bin) {
    const double part = std::max(spectrum.density[bin], min_power) * overlap_hz(spectrum, bin, band);
    const double hz = spectrum.frequency_hz(bin);
    power += part;
    first_moment += part * hz;
    second_moment += part * hz * hz;
  }
  const double mean_hz = first_moment / power;
  return {power, mean_hz, 2 * std::sqrt(std::max(0.0, second_moment / power - mean_hz * mean_hz))};
}

double coherence_in(const dsp::CrossSpectrum& cross, const Band& band) {
  double shared = 0;
  for (std::size_t bin = 0; bin < cross.xy.size(); ++bin)
    shared += std::abs(cross.xy[bin]) * overlap_hz(cross.x, bin, band);
  return shared / std::sqrt(shape_of(cross.x, band).power_uv2 * shape_of(cross.y, band).power_uv2);
}

double decibels(double power) { return 10 * std::log10(std::max(power, min_power)); }

Spectra Spectra::measure(const std::vector<std::vector<double>>& leads_uv, double rate_hz, const Montage& montage) {
  const dsp::WelchOptions options{.segment = static_cast<std::size_t>(std::lround(rate_hz)),
                                  .detrend = dsp::Detrend::linear};
  Spectra spectra;
  std::vector<dsp::SegmentTransforms> transforms;
  for (const std::vector<double>& samples : leads_uv) {
    dsp::SegmentTransforms& lead = transforms.emplace_back(dsp::transform_segments(samples, rate_hz, options));
    const auto kept = static_cast<std::size_t>(std::lround(highest_kept_hz / lead.step_hz)) + 1;
    for (auto& segment : lead.segments) segment.resize(std::min(segment.size(), kept));
    spectra.leads.push_back(dsp::welch(lead));
  }
  for (const auto& [one, other] : montage.pairs)
    spectra.pairs.push_back(dsp::cross_spectrum(transforms[one], transforms[other]));
  return spectra;
}

Spectra Spectra::mean(std::span<const Spectra* const> many) {
  if (many.empty()) return {};
  Spectra mean = *many.front();
  for (std::size_t index = 1; index < many.size(); ++index) {
    const double weight = 1 / static_cast<double>(index + 1);
    for (std::size_t lead = 0; lead < mean.leads.size(); ++lead)
      blend(mean.leads[lead].density, many[index]->leads[lead].density, weight);
    for (std::size_t pair = 0; pair < mean.pairs.size(); ++pair) {
      const dsp::CrossSpectrum& next = many[index]->pairs[pair];
      blend(mean.pairs[pair].x.density, next.x.density, weight);
      blend(mean.pairs[pair].y.density, next.y.density, weight);
      blend(mean.pairs[pair].xy, next.xy, weight);
    }
  }
  return mean;
}

std::vector<double> Spectra::values() const {
  std::vector<double> list;
  for (const dsp::Spectrum& lead : leads) {
    for (const Band& band : bands) {
      const BandShape shape = shape_of(lead, band);
      list.insert(list.end(), {decibels(shape.power_uv2), shape.mean_hz, shape.bandwidth_hz});
    }
  }
  for (const dsp::CrossSpectrum& pair : pairs) {
    for (const Band& band : bands) list.push_back(coherence_in(pair, band));
  }
  for (const dsp::Spectrum& lead : leads) {
    for (int hz = 1; hz <= highest_listed_hz; ++hz) list.push_back(decibels(lead.power(hz - 0.5, hz + 0.5)));
  }
  return list;
}

}  // namespace bioconaid::monitors::eeg
