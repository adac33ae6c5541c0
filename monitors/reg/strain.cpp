#include "monitors/reg/strain.hpp"

#include "lib/dsp/resample.hpp"
#include "lib/dsp/statistics.hpp"

namespace bioconaid::monitors::reg {
namespace {

constexpr double longest_exchange_s = 1.5;
constexpr double longest_strain_period_s = 10.0;

std::vector<double> smoothed_upright(const std::vector<double>& values, double polarity) {
  std::vector<double> smooth(values.size(), missing);
  for (std::size_t i = 1; i + 1 < values.size(); ++i)
    smooth[i] = polarity * (values[i - 1] + 2.0 * values[i] + values[i + 1]) / 4.0;
  return smooth;
}

/// Estimates the standard deviation of the noise from the median of the second differences.
double roughness_of(const std::vector<double>& values) {
  std::vector<double> bends;
  for (std::size_t i = 1; i + 1 < values.size(); ++i) {
    const double bend = std::abs(values[i - 1] - 2.0 * values[i] + values[i + 1]);
    if (!std::isnan(bend)) bends.push_back(bend);
  }
  return dsp::median(std::move(bends)) / (0.6745 * std::sqrt(6.0));
}

/// Peaks and troughs in turn, each at least `swing` from the next.
std::vector<std::size_t> turning_points(const std::vector<double>& values, double swing) {
  std::vector<std::size_t> turns;
  double direction = 1.0;
  for (std::size_t i = 0, extreme = 0; i < values.size(); ++i) {
    const double onward = direction * (values[i] - values[extreme]);
    if (onward < -swing) {
      turns.push_back(extreme);
      direction = -direction;
    }
    if (onward > 0.0 || onward < -swing || std::isnan(values[extreme])) extreme = i;
  }
  return turns;
}

}  // namespace

void subtract_pulses(std::span<const Cycle> cycles, Baseline& baseline) {
  constexpr std::size_t half_width = 8;
  std::vector<double> values;
  for (std::size_t n = 0; n < cycles.size(); ++n) {
    const Cycle& cycle = cycles[n];
    const std::size_t first = n > half_width ? n - half_width : 0;
    const auto around = cycles.subspan(first, std::min(n + half_width + 1, cycles.size()) - first);
    auto index =
        static_cast<std::size_t>(std::max(std::ceil((cycle.time_s - baseline.start_s) / baseline.step_s), 0.0));
    for (; index < baseline.values.size() && baseline.time_s(index) < cycle.time_s + cycle.period_s; ++index) {
      const auto step =
          static_cast<std::size_t>(std::max(std::lround((baseline.time_s(index) - cycle.time_s) / wave_step_s), 0L));
      values.clear();
      for (const Cycle& other : around) {
        if (step < other.wave.size()) values.push_back(other.wave[step]);
      }
      baseline.values[index] -= dsp::median(values);
    }
  }
}

std::vector<Strain> find_strains(const Baseline& baseline, double polarity, double least_amplitude) {
  const auto z = smoothed_upright(baseline.values, polarity);
  const double least = std::fmax(least_amplitude, 12.0 * roughness_of(baseline.values));
  const auto steps = [&](double seconds) { return static_cast<std::size_t>(std::lround(seconds / baseline.step_s)); };
  const auto time_s = [&](std::size_t at) {
    const double offset = dsp::vertex_offset(z[at - 1], z[at], z[at + 1]);
    return baseline.time_s(at) + (std::isnan(offset) ? 0.0 : offset * baseline.step_s);
  };

  std::vector<Strain> strains;
  const auto turns = turning_points(z, 0.3 * least);
  for (std::size_t turn = 0; turn + 2 < turns.size(); turn += 2) {
    const std::size_t first = turns[turn];
    const std::size_t third = turns[turn + 2];
    const double amplitude = z[third] - z[turns[turn + 1]];
    if (!(amplitude >= least) || third - first > steps(longest_exchange_s) || z[third] - z[first] < 0.1 * amplitude)
      continue;
    if (z[first] - z[turns[turn + 1]] < 0.2 * amplitude) continue;

    // The breath hold starts about as long after wave III as the time from wave I to wave III.
    const std::size_t held_from = third + std::max(third - first, steps(0.3));
    const std::size_t held_to = held_from + steps(0.5);
    if (held_to >= z.size()) break;
    const auto at = [&](std::size_t index) { return z.begin() + static_cast<std::ptrdiff_t>(index); };
    if (std::any_of(at(first), at(held_to), [](double value) { return std::isnan(value); })) continue;
    const double held = dsp::median({at(held_from), at(held_to)});
    if (z[third] - held < 0.2 * amplitude) continue;
    const double end_level = held + 0.1 * (z[third] - held);
    const auto end = std::find_if(at(third), at(held_to), [&](double value) { return value <= end_level; });
    const double end_s = baseline.time_s(end - z.begin()) - baseline.step_s * (end_level - end[0]) / (end[-1] - end[0]);

    Strain strain{time_s(first), time_s(third), amplitude, end_s - time_s(first), missing, polarity * held};
    if (!strains.empty() && strain.time_s < strains.back().time_s + strains.back().duration_s) {
      // A ripple before a strain can be mistaken for its wave I, and the real wave I for wave III.
      if (amplitude <= strains.back().amplitude) continue;
      strains.pop_back();
    }
    if (!strains.empty() && strain.time_s - strains.back().time_s <= longest_strain_period_s) {
      strain.period_s = strain.time_s - strains.back().time_s;
    }
    strains.push_back(strain);
  }
  return strains;
}

}  // namespace bioconaid::monitors::reg
