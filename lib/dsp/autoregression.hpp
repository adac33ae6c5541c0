#pragma once

#include <span>
#include <vector>

#include "lib/dsp/spectrum.hpp"

namespace bioconaid::dsp {

enum class ArMethod { yule_walker, burg };

/// Akaike's information criterion, or his final prediction error.
enum class OrderCriterion { aic, fpe };

struct ArOptions {
  ArMethod method = ArMethod::burg;
  OrderCriterion criterion = OrderCriterion::aic;
  std::size_t min_order = 1;
  std::size_t max_order = 30;  ///< Both orders are limited to a third of the number of samples.
};

/// A real pole, or a pair of complex ones.
struct ArComponent {
  double frequency_hz = 0.0;
  double power = 0.0;  ///< Its part of the variance. It can be negative next to a stronger component.
};

/// x[n] + a[0] x[n-1] + a[1] x[n-2] + ... is white noise.
struct ArModel {
  std::vector<double> a;
  double noise_variance = 0.0;

  [[nodiscard]] Spectrum spectrum(double rate_hz, std::size_t fft_length) const;
  /// Splits the variance among the poles by partial fractions. The components are in order of frequency.
  [[nodiscard]] std::vector<ArComponent> components(double rate_hz) const;
};

/// The mean of the samples must be zero. Samples that are all zero give a model of order 0.
[[nodiscard]] ArModel fit_autoregression(std::span<const double> samples, const ArOptions& options = {});

}  // namespace bioconaid::dsp
