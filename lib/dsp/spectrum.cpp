#include "lib/dsp/spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace bioconaid::dsp {
namespace {

std::vector<Complex> mean_product(const SegmentTransforms& x, const SegmentTransforms& y) {
  if (x.segments.empty() || x.segments.size() != y.segments.size() || x.step_hz != y.step_hz ||
      x.segments[0].size() != y.segments[0].size()) {
    throw std::invalid_argument("a cross-spectrum needs two signals of one length and rate");
  }
  std::vector<Complex> mean(x.segments[0].size());
  for (std::size_t i = 0; i < x.segments.size(); ++i) {
    for (std::size_t bin = 0; bin < mean.size(); ++bin) mean[bin] += std::conj(x.segments[i][bin]) * y.segments[i][bin];
  }
  for (auto& value : mean) value /= static_cast<double>(x.segments.size());
  return mean;
}

}  // namespace

double Spectrum::power(double low_hz, double high_hz) const {
  double sum = 0.0;
  for (std::size_t bin = 0; bin < density.size(); ++bin) {
    // The first bar starts at zero, and has all of its power in half the width.
    const double from_hz = std::max(frequency_hz(bin) - step_hz / 2.0, 0.0);
    const double to_hz = frequency_hz(bin) + step_hz / 2.0;
    const double inside_hz = std::min(to_hz, high_hz) - std::max(from_hz, low_hz);
    if (inside_hz > 0.0) sum += density[bin] * step_hz * inside_hz / (to_hz - from_hz);
  }
  return sum;
}

double Spectrum::peak_hz(double low_hz, double high_hz) const {
  double highest = 0.0;
  double at_hz = std::numeric_limits<double>::quiet_NaN();
  for (std::size_t bin = 0; bin < density.size(); ++bin) {
    if (frequency_hz(bin) < low_hz || frequency_hz(bin) >= high_hz || density[bin] <= highest) continue;
    highest = density[bin];
    at_hz = frequency_hz(bin);
  }
  return at_hz;
}

double CrossSpectrum::coherence(std::size_t bin) const {
  const double product = x.density.at(bin) * y.density.at(bin);
  return product > 0.0 ? std::min(std::norm(xy.at(bin)) / product, 1.0) : 0.0;
}

double CrossSpectrum::gain(std::size_t bin) const {
  return x.density.at(bin) > 0.0 ? std::abs(xy.at(bin)) / x.density[bin] : 0.0;
}

SegmentTransforms transform_segments(std::span<const double> samples, double rate_hz, const WelchOptions& options) {
  const std::size_t length = std::min(options.segment, samples.size());
  const std::size_t fft_length = options.fft_length == 0 ? length : options.fft_length;
  if (length < 2) throw std::invalid_argument("a spectrum needs at least 2 samples in a segment");
  if (!(rate_hz > 0.0)) throw std::invalid_argument("a spectrum needs a sample rate above 0");
  if (!(options.overlap >= 0.0 && options.overlap < 1.0)) {
    throw std::invalid_argument("the overlap of segments must be at least 0 and less than 1");
  }

  const auto window = make_window(options.window, length);
  const double energy = std::inner_product(window.begin(), window.end(), window.begin(), 0.0);
  const double unpaired_scale = std::sqrt(1.0 / (rate_hz * energy));
  const double paired_scale = std::sqrt(2.0) * unpaired_scale;
  const std::size_t hop = length - static_cast<std::size_t>(options.overlap * static_cast<double>(length));

  Fft fft(fft_length);
  SegmentTransforms result{rate_hz / static_cast<double>(fft_length), {}};
  std::vector<double> segment(length);
  for (std::size_t start = 0; start + length <= samples.size(); start += hop) {
    std::ranges::copy(samples.subspan(start, length), segment.begin());
    detrend(segment, options.detrend);
    for (std::size_t i = 0; i < length; ++i) segment[i] *= window[i];
    auto& bins = result.segments.emplace_back(fft.forward(segment));
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
      bins[bin] *= bin == 0 || 2 * bin == fft_length ? unpaired_scale : paired_scale;
    }
  }
  return result;
}

Spectrum welch(const SegmentTransforms& x) {
  Spectrum spectrum{x.step_hz, {}};
  for (const auto& value : mean_product(x, x)) spectrum.density.push_back(value.real());
  return spectrum;
}

Spectrum welch(std::span<const double> samples, double rate_hz, const WelchOptions& options) {
  return welch(transform_segments(samples, rate_hz, options));
}

CrossSpectrum cross_spectrum(const SegmentTransforms& x, const SegmentTransforms& y) {
  auto product = mean_product(x, y);
  return {welch(x), welch(y), std::move(product)};
}

CrossSpectrum cross_spectrum(std::span<const double> x, std::span<const double> y, double rate_hz,
                             const WelchOptions& options) {
  return cross_spectrum(transform_segments(x, rate_hz, options), transform_segments(y, rate_hz, options));
}

}  // namespace bioconaid::dsp
