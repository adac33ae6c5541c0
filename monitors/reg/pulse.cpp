#include "monitors/reg/pulse.hpp"

#include "lib/dsp/resample.hpp"
#include "lib/dsp/statistics.hpp"

namespace bioconaid::monitors::reg {
namespace {

constexpr std::size_t fewest_beats = 3;

std::size_t wave_steps(double seconds) { return static_cast<std::size_t>(std::lround(seconds / wave_step_s)); }

/// A parabola fitted over 60 ms about each point (Savitzky and Golay), which keeps the height of a peak.
struct FittedWave {
  std::vector<double> value;
  std::vector<double> slope;

  FittedWave(const std::vector<double>& wave, double polarity) : value(wave.size()), slope(wave.size()) {
    constexpr int half_width = 7;
    constexpr double squares = half_width * (half_width + 1) * (2 * half_width + 1) / 3.0;
    constexpr double divisor = (4 * half_width * half_width - 1) * (2 * half_width + 3);
    for (std::ptrdiff_t i = 0; i < std::ssize(wave); ++i) {
      for (int lag = -half_width; lag <= half_width; ++lag) {
        const double sample = polarity * wave[std::clamp<std::ptrdiff_t>(i + lag, 0, std::ssize(wave) - 1)];
        value[i] += sample * (9 * half_width * (half_width + 1) - 3 - 15 * lag * lag) / divisor;
        slope[i] += sample * lag / squares;
      }
    }
  }

  /// A pulse takes at least 40 ms to leave the heart, and has reached any part of the body by 0.5 s.
  [[nodiscard]] std::size_t steepest_rise(double period_s) const {
    const auto first = slope.begin() + static_cast<std::ptrdiff_t>(wave_steps(0.04));
    const auto count = static_cast<std::ptrdiff_t>(wave_steps(std::min(period_s, 0.46)));
    return static_cast<std::size_t>(std::max_element(first, first + count) - slope.begin());
  }

  /// Finds where the rise starts. A small shoulder before the systolic peak counts as part of the rise.
  [[nodiscard]] std::size_t foot_before(std::size_t rise, double period_s, double height) const {
    const auto before = std::span(value).first(rise + 1).last(std::min(wave_steps(0.25 * period_s), rise) + 1);
    const double low = std::ranges::min(before) + 0.2 * height;
    std::size_t foot = rise;
    while (foot > 0 && (value[foot] > low || slope[foot] > 0.1 * slope[rise])) --foot;
    return foot;
  }

  /// The first peak from `first` on that reaches `least`, and from which the wave then falls by `drop`.
  [[nodiscard]] std::size_t next_peak(std::size_t first, std::size_t end, double least, double drop) const {
    std::size_t peak = first;
    for (std::size_t i = first; i < end && (value[peak] < least || value[i] > value[peak] - drop); ++i) {
      if (value[i] > value[peak]) peak = i;
    }
    return peak;
  }

  [[nodiscard]] double turning_time_s(std::size_t at) const {
    const bool inside = at > 0 && at + 1 < value.size();
    return (static_cast<double>(at) + (inside ? dsp::vertex_offset(value[at - 1], value[at], value[at + 1]) : 0.0)) *
           wave_step_s;
  }
};

double distance_between(const Cycle& cycle, const std::vector<double>& wave) {
  double squares = 0.0;
  for (std::size_t i = 0; i < wave.size(); ++i) squares += std::pow(cycle.wave[i] - wave[i], 2);
  return std::sqrt(squares / static_cast<double>(wave.size()));
}

template <typename Measure>
double median_over(const std::vector<const Cycle*>& cycles, Measure measure) {
  std::vector<double> values;
  values.reserve(cycles.size());
  for (const Cycle* cycle : cycles) values.push_back(measure(*cycle));
  return dsp::median(std::move(values));
}

}  // namespace

Average average_of(std::span<const Cycle> cycles) {
  if (cycles.empty()) return {};
  Average average{.period_s = 0.0, .level = 0.0};
  std::vector<const Cycle*> kept;
  for (const Cycle& cycle : cycles) {
    kept.push_back(&cycle);
    average.level += cycle.level / static_cast<double>(cycles.size());
  }
  const double usual_s = median_over(kept, [](const Cycle& cycle) { return cycle.period_s; });
  std::erase_if(kept, [&](const Cycle* cycle) { return std::abs(cycle->period_s - usual_s) > 0.25 * usual_s; });

  std::vector<double> usual(std::ranges::min(kept, {}, &Cycle::period_s)->wave.size());
  for (std::size_t i = 0; i < usual.size(); ++i)
    usual[i] = median_over(kept, [&](const Cycle& cycle) { return cycle.wave[i]; });
  const double usual_distance = median_over(kept, [&](const Cycle& cycle) { return distance_between(cycle, usual); });
  if (kept.size() > fewest_beats) {
    std::erase_if(kept, [&](const Cycle* cycle) { return distance_between(*cycle, usual) > 3.0 * usual_distance; });
  }

  average.beats = kept.size();
  const auto count = static_cast<double>(kept.size());
  average.wave.resize(usual.size());
  for (const Cycle* cycle : kept) {
    average.period_s += cycle->period_s / count;
    for (std::size_t i = 0; i < usual.size(); ++i) average.wave[i] += cycle->wave[i] / count;
  }
  average.noise = median_over(kept, [&](const Cycle& cycle) { return distance_between(cycle, average.wave); }) /
                  std::sqrt(std::max(count - 1.0, 1.0));
  return average;
}

double polarity_of(const Average& average) {
  if (average.wave.empty()) return 1.0;
  const auto steepness = [&](double polarity) {
    const FittedWave wave(average.wave, polarity);
    return wave.slope[wave.steepest_rise(average.period_s)];
  };
  return steepness(1.0) >= steepness(-1.0) ? 1.0 : -1.0;
}

Pulse measure_pulse(const Average& average, double polarity) {
  Pulse pulse{.period_s = average.period_s};
  if (average.beats < fewest_beats) return pulse;
  const FittedWave wave(average.wave, polarity);
  const auto& value = wave.value;
  const std::size_t rise = wave.steepest_rise(average.period_s);
  const auto [lowest, highest] = std::ranges::minmax(value);
  const std::size_t foot = wave.foot_before(rise, average.period_s, highest - lowest);

  // Beyond this the wave runs into the foot of the next pulse.
  const std::size_t end = std::min(foot + wave_steps(0.85 * average.period_s), value.size());
  const double min_turn = std::max(0.015 * (highest - lowest), average.noise);
  const std::size_t a = wave.next_peak(rise, end, std::lerp(value[foot], highest, 0.7), min_turn);
  if (!(value[a] - value[foot] > 6.0 * average.noise) || a + 1 >= end) return pulse;
  pulse.foot = value[foot];
  pulse.foot_s = static_cast<double>(foot) * wave_step_s;
  pulse.a = value[a] - pulse.foot;
  pulse.a_s = wave.turning_time_s(a);

  double greatest_rebound = min_turn;
  for (std::size_t i = a + 1, trough = a; i + 1 < end; ++i) {
    if (value[i] < value[trough]) trough = i;
    if (value[i] - value[trough] <= greatest_rebound || value[i + 1] > value[i]) continue;
    greatest_rebound = value[i] - value[trough];
    pulse.b = value[trough] - pulse.foot;
    pulse.b_s = wave.turning_time_s(trough);
    pulse.c = value[i] - pulse.foot;
    pulse.c_s = wave.turning_time_s(i);
  }
  return pulse;
}

PulseSpectrum spectrum_of(const Average& average, const Pulse& pulse) {
  if (std::isnan(pulse.a)) return {};
  const auto from_foot = std::span(average.wave).subspan(wave_steps(pulse.foot_s));
  PulseSpectrum result{dsp::welch(from_foot.first(std::min(wave_steps(average.period_s), from_foot.size())),
                                  1.0 / wave_step_s,
                                  {.segment = 4096, .window = dsp::Window::rectangular, .fft_length = 4096})};
  const auto& density = result.spectrum.density;
  const auto peak = std::ranges::max_element(density);
  const auto half = std::find_if(peak, density.end(), [&](double value) { return value < *peak / 2.0; });
  result.peak_hz = result.spectrum.frequency_hz(peak - density.begin());
  if (half != density.end()) {
    result.half_power_hz = result.spectrum.frequency_hz(half - density.begin()) -
                           result.spectrum.step_hz * (*peak / 2.0 - half[0]) / (half[-1] - half[0]);
  }
  return result;
}

double percent_change(double value, double reference) {
  return reference != 0.0 ? 100.0 * (value - reference) / std::abs(reference) : missing;
}

}  // namespace bioconaid::monitors::reg
