#include "emg/synthetic_pilot.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <stdexcept>

#include "emg/filters.hpp"
#include "lib/dsp/iir_design.hpp"

namespace bioconaid::emg {
namespace {

constexpr double full_turn = 2.0 * std::numbers::pi;

struct HeartWave {
  double time_s;
  double width_s;
  double height;
};
constexpr std::array<HeartWave, 5> pqrst{
    {{0.08, 0.025, 0.12}, {0.215, 0.008, -0.12}, {0.24, 0.009, 1.0}, {0.265, 0.008, -0.25}, {0.48, 0.045, 0.28}}};

/// The RMS of white noise of unit RMS after `sections`.
double noise_gain(const dsp::Sos& sections, Format format) {
  dsp::SosFilter filter(sections);
  double energy = 0.0;
  for (std::size_t i = 0; i < format.samples_lasting(0.5); ++i) energy += std::pow(filter.step(i == 0 ? 1.0 : 0.0), 2);
  return std::sqrt(energy);
}

void append(dsp::Sos& sections, const dsp::Sos& more) { sections.insert(sections.end(), more.begin(), more.end()); }

}  // namespace

SyntheticPilot::SyntheticPilot(Format format, SyntheticSettings settings)
    : format_(format), settings_(settings), random_(settings.seed) {
  format.check();
  for (const double value : {settings.rest_rms_mv, settings.strain_rms_mv, settings.ecg_mv, settings.heart_rate_bpm,
                             settings.hum_mv, settings.hum_hz}) {
    if (!std::isfinite(value) || value < 0.0) {
      throw std::invalid_argument("the synthetic pilot's settings must be finite and not below 0");
    }
  }
  dsp::Sos sections = dsp::butterworth_high_pass(2, 35.0, format.rate_hz);
  append(sections, dsp::butterworth_low_pass(2, std::min(160.0, 0.45 * format.rate_hz), format.rate_hz));
  muscles_.assign(format.channels, dsp::SosFilter(sections));
  unit_rms_scale_ = 1.0 / noise_gain(sections, format);

  const Filters filters = Filters::at(format.rate_hz);
  append(sections, filters.notches);
  append(sections, filters.band);
  // The mean magnitude of Gaussian noise is sqrt(2 / pi) of its RMS.
  const double envelope_per_rms = std::sqrt(2.0 / std::numbers::pi) * noise_gain(sections, format) * unit_rms_scale_;
  constexpr double ripple = 1.4;
  constexpr double heartbeat_leak = 0.003;
  calibration_.channels.assign(format.channels,
                               {ripple * envelope_per_rms * settings.rest_rms_mv + heartbeat_leak * settings.ecg_mv,
                                envelope_per_rms * settings.strain_rms_mv});
}

// Box and Muller's method, because std::normal_distribution differs between standard libraries.
double SyntheticPilot::gaussian() {
  const auto uniform = [this] { return static_cast<double>((random_() >> 11U) + 1) * 0x1p-53; };
  const double radius = std::sqrt(-2.0 * std::log(uniform()));
  return radius * std::cos(full_turn * uniform());
}

double SyntheticPilot::interference_mv(double time_s) const {
  const double phase = full_turn * settings_.hum_hz * time_s;
  double sum_mv = settings_.hum_mv * (std::sin(phase) + 0.1 * std::sin(3.0 * phase));
  if (settings_.heart_rate_bpm == 0.0) return sum_mv;
  const double period_s = 60.0 / settings_.heart_rate_bpm;
  for (const HeartWave& wave : pqrst) {
    const double widths = std::remainder(time_s - wave.time_s, period_s) / wave.width_s;
    if (std::abs(widths) < 8.0) sum_mv += settings_.ecg_mv * wave.height * std::exp(-0.5 * widths * widths);
  }
  return sum_mv;
}

void SyntheticPilot::generate(double effort, std::span<double> values) {
  const double held_effort = effort > 0.0 ? std::min(effort, 1.0) : 0.0;
  const double scale = unit_rms_scale_ * std::lerp(settings_.rest_rms_mv, settings_.strain_rms_mv, held_effort);
  const std::size_t samples = format_.samples_in(values.size());
  auto value = values.begin();
  for (std::size_t i = 0; i < samples; ++i) {
    const double common_mv = interference_mv(static_cast<double>(sample_++) / format_.rate_hz);
    for (auto& muscle : muscles_) *value++ = common_mv + scale * muscle.step(gaussian());
  }
}

}  // namespace bioconaid::emg
