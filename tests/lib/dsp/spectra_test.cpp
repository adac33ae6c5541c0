#include <gtest/gtest.h>

#include <numbers>
#include <random>

#include "lib/dsp/autoregression.hpp"
#include "lib/dsp/coarse_graining.hpp"
#include "lib/dsp/resample.hpp"
#include "lib/dsp/wigner.hpp"

namespace bioconaid::dsp {
namespace {

constexpr double turn = 2.0 * std::numbers::pi;

std::vector<double> white_noise(std::size_t count, double deviation) {
  std::mt19937 random(7);
  std::normal_distribution normal(0.0, deviation);
  std::vector<double> samples(count);
  for (double& sample : samples) sample = normal(random);
  return samples;
}

/// The result has one sample per second.
std::vector<double> with_sine(std::vector<double> samples, double amplitude, double frequency_hz) {
  for (std::size_t i = 0; i < samples.size(); ++i) {
    samples[i] += amplitude * std::sin(turn * frequency_hz * static_cast<double>(i));
  }
  return samples;
}

std::vector<double> power_law_noise(std::size_t count, double beta) {
  Fft fft(count);
  auto bins = fft.forward(white_noise(count, 1.0));
  for (std::size_t bin = 1; bin < bins.size(); ++bin) {
    bins[bin] *= 2.0 * std::pow(static_cast<double>(bin) / static_cast<double>(count), -beta / 2.0);
  }
  std::vector<double> samples;
  for (const Complex& value : fft.inverse(bins)) samples.push_back(value.real());
  return samples;
}

TEST(Fft, InverseUndoesForwardAtAnyLength) {
  for (const std::size_t length : {1, 2, 7, 60, 64}) {
    std::vector<Complex> values;
    for (const double value : white_noise(length, 1.0)) values.emplace_back(value, value * value);
    Fft fft(length);
    const auto again = fft.inverse(fft.forward(values));
    for (std::size_t i = 0; i < length; ++i) EXPECT_LT(std::abs(again[i] - values[i]), 1e-12);
  }
}

TEST(Welch, AdjoiningBandsAddUpToTheVariance) {
  const auto spectrum = welch(with_sine(std::vector<double>(1000), 2.0, 0.15), 1.0, {.segment = 100});
  EXPECT_NEAR(spectrum.power(0.0, 0.15), 1.0, 1e-9);
  EXPECT_NEAR(spectrum.power(0.15, 0.5), 1.0, 1e-9);
  EXPECT_DOUBLE_EQ(spectrum.peak_hz(0.0, 0.5), 0.15);
}

TEST(Welch, RefusesWhatHasNoSpectrum) {
  const auto samples = white_noise(600, 1.0);
  EXPECT_THROW((void)welch(std::span(samples).first(1), 1.0), std::invalid_argument);
  EXPECT_THROW((void)welch(samples, 0.0), std::invalid_argument);
  EXPECT_THROW((void)welch(samples, 1.0, {.overlap = 1.0}), std::invalid_argument);
  EXPECT_THROW((void)welch(samples, 1.0, {.fft_length = 8}), std::invalid_argument);
  EXPECT_THROW((void)cross_spectrum(samples, std::span(samples).first(300), 1.0), std::invalid_argument);
}

TEST(Autoregression, FindsTheOrderAndVarianceOfAKnownProcess) {
  auto x = white_noise(20000, 1.0);
  for (std::size_t i = 2; i < x.size(); ++i) x[i] += 1.2 * x[i - 1] - 0.7 * x[i - 2];
  const double variance = 1.7 / (0.3 * (1.7 * 1.7 - 1.2 * 1.2));
  for (const auto method : {ArMethod::yule_walker, ArMethod::burg}) {
    for (const auto criterion : {OrderCriterion::aic, OrderCriterion::fpe}) {
      const auto model = fit_autoregression(x, {method, criterion});
      ASSERT_EQ(model.a.size(), 2U);
      EXPECT_NEAR(model.spectrum(1.0, 512).power(0.0, 1.0), variance, 0.05 * variance);
      const auto components = model.components(1.0);
      ASSERT_EQ(components.size(), 1U);
      EXPECT_NEAR(components[0].power, variance, 0.05 * variance);
      EXPECT_NEAR(components[0].frequency_hz, std::acos(0.6 / std::sqrt(0.7)) / turn, 0.002);
    }
  }
}

TEST(Autoregression, SilenceHasNoComponents) {
  const std::vector<double> silence(100);
  EXPECT_TRUE(fit_autoregression(silence).components(1.0).empty());
}

TEST(Decimate, KeepsTheBandAndRemovesWhatWouldAlias) {
  const auto kept = decimate(with_sine(with_sine(std::vector<double>(1000), 1.0, 0.09), 1.0, 0.17), 4);
  const auto expected = with_sine(std::vector<double>(250), 1.0, 4 * 0.09);
  ASSERT_EQ(kept.size(), expected.size());
  for (std::size_t i = 20; i < 230; ++i) EXPECT_NEAR(kept[i], expected[i], 0.01);
}

TEST(Resample, HoldsEachValueOverTheIntervalThatItEnds) {
  const std::vector<Knot> knots{{1.0, 10.0}, {2.0, 20.0}, {4.0, 0.0}};
  EXPECT_EQ(resample(knots, Interpolation::hold, 0.5, 1.0, 5), (std::vector{10.0, 20.0, 0.0, 0.0, 0.0}));
  EXPECT_EQ(resample(knots, Interpolation::linear, 0.5, 1.0, 5), (std::vector{10.0, 15.0, 15.0, 5.0, 0.0}));
}

TEST(Wigner, FollowsAChirpAndKeepsItsPower) {
  std::vector<double> chirp;
  chirp.reserve(1000);
  for (int t = 0; t < 1000; ++t) chirp.push_back(3.0 * std::sin(turn * (0.05 * t + 0.00015 * t * t)));
  const auto spectra = smoothed_pseudo_wigner(chirp, 1.0, {.hop = 100});
  ASSERT_EQ(spectra.size(), 10U);
  for (std::size_t i = 1; i < spectra.size(); ++i) {
    EXPECT_NEAR(spectra[i].peak_hz(0.0, 0.5), 0.05 + 0.03 * static_cast<double>(i), spectra[i].step_hz);
    EXPECT_NEAR(spectra[i].power(0.0, 0.5), 4.5, 0.05);
  }
}

TEST(Wigner, SmoothingRemovesTheFalseTermBetweenTwoOscillations) {
  const auto two = with_sine(with_sine(std::vector<double>(400), 1.0, 0.1), 1.0, 0.3);
  EXPECT_NEAR(smoothed_pseudo_wigner(two, 1.0, {.time_half_width = 1})[200].power(0.16, 0.24), 1.0, 0.05);
  EXPECT_NEAR(smoothed_pseudo_wigner(two, 1.0)[200].power(0.16, 0.24), 0.0, 0.01);
}

TEST(CoarseGraining, SeparatesAnOscillationFromAPowerLaw) {
  for (const double beta : {0.5, 1.0, 2.0}) {
    const auto noise = power_law_noise(8192, beta);
    const double noise_power = welch(noise, 1.0).power(0.02, 0.24);
    const auto mixed = welch(with_sine(noise, std::sqrt(2.0 * noise_power), 0.11), 1.0);
    const auto fractal = fractal_part(mixed, 63);
    EXPECT_NEAR(fractal.power(0.02, 0.24), noise_power, 0.08 * noise_power) << beta;
    EXPECT_NEAR(spectral_exponent(fractal, 0.02, 0.24), beta, 0.1);
  }
}

}  // namespace
}  // namespace bioconaid::dsp
