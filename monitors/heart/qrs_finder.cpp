#include "monitors/heart/qrs_finder.hpp"

#include <utility>

#include "lib/dsp/iir_design.hpp"
#include "lib/dsp/resample.hpp"
#include "lib/dsp/statistics.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::heart {
namespace {

constexpr double qrs_width_s = 0.1;
constexpr double refractory_s = 0.2;
constexpr double envelope_delay_s = 0.09;  // Half the width, and the band-pass's group delay.

/// 8 to 20 Hz: above most of the T wave and of movement, below most of the muscles.
dsp::Sos qrs_band(double rate_hz) {
  if (!(rate_hz >= 50.0 && rate_hz <= 100'000.0)) {
    refuse("the ECG has {:g} samples a second; expected 50 to 100000", rate_hz);
  }
  auto sections = dsp::butterworth_high_pass(2, 8.0, rate_hz);
  for (const auto& section : dsp::butterworth_low_pass(4, 20.0, rate_hz)) sections.push_back(section);
  return sections;
}

}  // namespace

QrsFinder::QrsFinder(double rate_hz)
    : rate_hz_(rate_hz),
      band_(qrs_band(rate_hz)),
      ecg_(rate_hz, 1.0),
      squares_(rate_hz, 2.0 * qrs_width_s),
      power_(rate_hz, 2.0) {}

std::optional<QrsCandidate> QrsFinder::step(double sample) {
  const auto now = ecg_.end();
  if (now == 0) offset_ = sample;  // Starting from zero would make the filter ring like a beat.
  ecg_.push(sample);
  const double band = band_.step(sample - offset_);
  squares_.push(band * band);

  const auto width = samples(qrs_width_s);
  if (now >= width && now % width == 0) {
    // Sum again from the start, so that the rounding error from a huge artefact does not stay in the sum.
    sum_ = 0.0;
    for (auto i = now - width + 1; i <= now; ++i) sum_ += squares_[i];
  } else {
    sum_ += squares_[now] - (now >= width ? squares_[now - width] : 0.0);
  }
  power_.push(std::max(sum_, 0.0) / static_cast<double>(width));

  if (power_[now] > power_[now - 1] && (!peak_ || power_[now] > power_[*peak_])) peak_ = now;
  if (peak_ && now - *peak_ >= samples(refractory_s)) return finish();
  return std::nullopt;
}

std::optional<QrsCandidate> QrsFinder::finish() {
  if (!peak_) return std::nullopt;
  const auto peak = *peak_;
  peak_.reset();
  const QrsCandidate candidate = describe(peak);
  // Ignore the last ringing of the filter on a flat line.
  if (candidate.up + candidate.down <= 1e-9 * std::abs(ecg_[peak])) return std::nullopt;
  return candidate;
}

double QrsFinder::quiet_level() const {
  std::vector<double> powers;
  for (auto i = power_.end() - 1; i >= power_.begin(); i -= samples(0.02)) powers.push_back(power_[i]);
  return std::sqrt(dsp::quantile(std::move(powers), 0.25));
}

QrsCandidate QrsFinder::describe(std::int64_t peak) const {
  const auto centre = peak - samples(envelope_delay_s);
  const auto half_width = samples(0.08);
  const double before = ecg_.mean_around(centre - half_width, samples(0.02));
  const double after = ecg_.mean_around(centre + half_width, samples(0.02));
  const auto smooth = [&](std::int64_t i) { return ecg_.mean_around(i, samples(0.008)); };

  const auto stride = std::max<std::int64_t>(samples(0.001), 1);
  auto highest = centre;
  auto lowest = centre;
  double high = smooth(centre);
  double low = high;
  for (auto i = centre - half_width; i <= centre + half_width; i += stride) {
    const double value = smooth(i);
    if (value > high) high = value, highest = i;
    if (value < low) low = value, lowest = i;
  }
  const auto time_s = [&](std::int64_t i) {
    const double offset = dsp::vertex_offset(smooth(i - stride), smooth(i), smooth(i + stride));
    return std::max(static_cast<double>(i) + offset * static_cast<double>(stride), 0.0) / rate_hz_;
  };
  const double height = std::sqrt(power_[peak]);
  return {.height = height,
          .contrast = height / std::max(quiet_level(), 1e-6 * height),
          .up_s = time_s(highest),
          .up = high - (before + after) / 2.0,
          .down_s = time_s(lowest),
          .down = (before + after) / 2.0 - low,
          .time_s = static_cast<double>(centre) / rate_hz_};
}

}  // namespace bioconaid::monitors::heart
