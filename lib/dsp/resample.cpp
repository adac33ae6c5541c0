#include "lib/dsp/resample.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <stdexcept>

#include "lib/dsp/iir_design.hpp"
#include "lib/dsp/statistics.hpp"
#include "lib/dsp/window.hpp"

namespace bioconaid::dsp {
namespace {

/// The spline's second derivative at each knot, by Thomas's algorithm.
std::vector<double> spline_curvatures(std::span<const Knot> knots) {
  std::vector<double> curvature(knots.size());
  std::vector<double> upper(knots.size());
  for (std::size_t i = 1; i + 1 < knots.size(); ++i) {
    const double left_s = knots[i].time_s - knots[i - 1].time_s;
    const double right_s = knots[i + 1].time_s - knots[i].time_s;
    const double bend =
        (knots[i + 1].value - knots[i].value) / right_s - (knots[i].value - knots[i - 1].value) / left_s;
    const double pivot = 2.0 * (left_s + right_s) - left_s * upper[i - 1];
    upper[i] = right_s / pivot;
    curvature[i] = (6.0 * bend - left_s * curvature[i - 1]) / pivot;
  }
  for (std::size_t i = knots.size() - 1; i-- > 1;) curvature[i] -= upper[i] * curvature[i + 1];
  return curvature;
}

}  // namespace

std::vector<double> resample(std::span<const Knot> knots, Interpolation interpolation, double start_s, double rate_hz,
                             std::size_t count) {
  const auto out_of_order = [](const Knot& a, const Knot& b) { return !(a.time_s < b.time_s); };
  if (knots.empty() || std::ranges::adjacent_find(knots, out_of_order) != knots.end()) {
    throw std::invalid_argument("resampling needs values at rising times");
  }
  const auto curvature =
      interpolation == Interpolation::spline ? spline_curvatures(knots) : std::vector<double>(knots.size());
  std::vector<double> samples(count);
  std::size_t next = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double time_s = start_s + static_cast<double>(i) / rate_hz;
    while (next < knots.size() && knots[next].time_s < time_s) ++next;
    if (next == 0 || next == knots.size() || interpolation == Interpolation::hold) {
      samples[i] = knots[std::min(next, knots.size() - 1)].value;
      continue;
    }
    const double width_s = knots[next].time_s - knots[next - 1].time_s;
    const double b = (time_s - knots[next - 1].time_s) / width_s;
    const double a = 1.0 - b;
    samples[i] = knots[next - 1].value + b * (knots[next].value - knots[next - 1].value) +
                 ((a * a * a - a) * curvature[next - 1] + (b * b * b - b) * curvature[next]) * width_s * width_s / 6.0;
  }
  return samples;
}

double value_between(std::span<const double> samples, double position) {
  const std::size_t last = samples.size() - 1;
  const std::size_t below = std::min(static_cast<std::size_t>(position), last);
  return std::lerp(samples[below], samples[std::min(below + 1, last)], position - std::floor(position));
}

std::vector<double> decimate(std::span<const double> samples, std::size_t factor) {
  if (factor == 0) throw std::invalid_argument("the factor of a decimation must be at least 1");
  const auto half_width = static_cast<std::ptrdiff_t>(12 * factor);
  auto taps = make_window(Window::hamming, 2 * half_width);
  for (std::ptrdiff_t lag = 1 - half_width; lag < half_width; ++lag) {
    const double angle = std::numbers::pi * static_cast<double>(lag) / static_cast<double>(factor);
    if (lag != 0) taps[lag + half_width] *= std::sin(angle) / angle;
  }
  const double sum = std::accumulate(taps.begin() + 1, taps.end(), 0.0);

  std::vector<double> result;
  const auto count = std::ssize(samples);
  for (std::ptrdiff_t centre = 0; centre < count; centre += static_cast<std::ptrdiff_t>(factor)) {
    double value = 0.0;
    for (std::ptrdiff_t lag = 1 - half_width; lag < half_width; ++lag) {
      value += taps[lag + half_width] * samples[std::clamp<std::ptrdiff_t>(centre + lag, 0, count - 1)];
    }
    result.push_back(value / sum);
  }
  return result;
}

std::vector<double> without_drift(std::vector<double> samples, double rate_hz, double cutoff_hz) {
  const auto period = std::min(static_cast<std::size_t>(rate_hz / cutoff_hz / 4.0) + 1, samples.size());
  for (int pass = 0; pass < 2; ++pass) {
    SosFilter filter(butterworth_high_pass(2, cutoff_hz, rate_hz));
    const double level = mean(std::span(samples).first(period));
    for (double& sample : samples) sample = filter.step(sample - level);
    std::ranges::reverse(samples);
  }
  return samples;
}

double vertex_offset(double before, double middle, double after) {
  const double bend = before - 2.0 * middle + after;
  return bend == 0.0 ? 0.0 : std::clamp(0.5 * (before - after) / bend, -0.5, 0.5);
}

}  // namespace bioconaid::dsp
