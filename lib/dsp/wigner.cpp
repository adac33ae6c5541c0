#include "lib/dsp/wigner.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace bioconaid::dsp {
namespace {

std::vector<Complex> analytic_signal(std::span<const double> samples) {
  const std::size_t length = std::bit_ceil(2 * samples.size());  // Padding stops the end from wrapping to the start.
  Fft fft(length);
  auto bins = fft.forward(samples);
  for (std::size_t bin = 1; bin + 1 < bins.size(); ++bin) bins[bin] *= 2.0;
  auto signal = fft.inverse(bins);
  signal.resize(samples.size());
  return signal;
}

}  // namespace

std::vector<Spectrum> smoothed_pseudo_wigner(std::span<const double> samples, double rate_hz,
                                             const WignerOptions& options) {
  if (samples.empty() || options.lag_half_width == 0 || options.time_half_width == 0 || options.hop == 0) {
    throw std::invalid_argument("the Wigner distribution needs samples, and windows and a hop of at least 1");
  }
  const auto z = analytic_signal(samples);
  const auto count = std::ssize(z);
  const auto lags = static_cast<std::ptrdiff_t>(options.lag_half_width);
  const auto half_width = static_cast<std::ptrdiff_t>(options.time_half_width);
  const auto lag_window = make_window(Window::hann, 2 * options.lag_half_width);
  const auto time_window = make_window(Window::hann, 2 * options.time_half_width);
  const std::size_t bins = std::bit_ceil(2 * options.lag_half_width);
  Fft fft(bins);

  std::vector<Spectrum> spectra;
  for (std::ptrdiff_t centre = 0; centre < count; centre += static_cast<std::ptrdiff_t>(options.hop)) {
    std::vector<Complex> kernel(bins);
    for (std::ptrdiff_t lag = 0; lag < lags; ++lag) {
      Complex sum;
      double weight = 0.0;
      for (auto at = std::max(centre - half_width + 1, lag); at < std::min(centre + half_width, count - lag); ++at) {
        sum += time_window[at - centre + half_width] * z[at + lag] * std::conj(z[at - lag]);
        weight += time_window[at - centre + half_width];
      }
      if (weight == 0.0) break;
      kernel[lag] = lag_window[lags + lag] * sum / weight;
      if (lag > 0) kernel[bins - lag] = std::conj(kernel[lag]);
    }
    // A lag spans two samples, so the bins end at half the rate. The analytic signal has twice the power.
    auto& spectrum = spectra.emplace_back(Spectrum{rate_hz / (2.0 * static_cast<double>(bins)), {}});
    for (const Complex& value : fft.forward(kernel)) spectrum.density.push_back(value.real() / rate_hz);
  }
  return spectra;
}

}  // namespace bioconaid::dsp
