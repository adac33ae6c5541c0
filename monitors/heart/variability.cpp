#include "monitors/heart/variability.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "lib/dsp/statistics.hpp"
#include "lib/text/letter_case.hpp"
#include "monitors/messages.hpp"

namespace bioconaid::monitors::heart {
namespace {

bool is_usable(const Beat& beat, Variable variable) {
  return beat.rhythm == Rhythm::normal && std::isfinite(value_of(beat, variable));
}

double unusable_percent(std::span<const Beat> beats, Variable variable) {
  if (beats.size() < 2) return missing;
  double unusable_s = 0.0;
  for (std::size_t i = 1; i < beats.size(); ++i) {
    if (!is_usable(beats[i], variable)) unusable_s += beats[i].time_s - beats[i - 1].time_s;
  }
  return 100.0 * unusable_s / (beats.back().time_s - beats.front().time_s);
}

template <typename Choice>
Choice read_choice(OptionReader& options, const std::string& option, const std::vector<std::string>& names,
                   Choice usual) {
  const std::string given = options.text(option);
  if (given.empty()) return usual;
  const auto found = std::ranges::find(names, lower_case(given));
  if (found == names.end()) refuse("{} is \"{:.40}\"; choose from {}", option, given, fmt::join(names, ", "));
  return static_cast<Choice>(found - names.begin());
}

}  // namespace

Method read_method(OptionReader& options) {
  Method method;
  method.ectopic_percent = options.number("ectopic_percent", method.ectopic_percent, 0.0, 100.0);
  method.interpolation = read_choice(options, "interpolation", {"hold", "linear", "spline"}, method.interpolation);
  method.section_s = options.number("section_s", method.section_s, 40.0, 1200.0);
  dsp::ArOptions& ar = method.autoregression;
  ar.method = read_choice(options, "ar", {"yule-walker", "burg"}, ar.method);
  ar.criterion = read_choice(options, "criterion", {"aic", "fpe"}, ar.criterion);
  if (const double order = options.number("order", 0.0, 1.0, 100.0); order > 0.0) {
    ar.min_order = ar.max_order = static_cast<std::size_t>(order);
  }
  return method;
}

std::string name(Variable variable) {
  constexpr std::array names{"interval", "heart_rate", "systolic", "mean_pressure", "diastolic", "respiration"};
  return names.at(static_cast<std::size_t>(variable));
}

double value_of(const Beat& beat, Variable variable) {
  const std::array values{1000.0 * beat.interval_s, 60.0 / beat.interval_s, beat.systolic,
                          beat.mean_pressure,       beat.diastolic,         beat.respiration};
  return values.at(static_cast<std::size_t>(variable));
}

double mean_of(std::span<const Beat> beats, Variable variable) {
  std::vector<double> values;
  for (const Beat& beat : beats) {
    if (is_usable(beat, variable)) values.push_back(value_of(beat, variable));
  }
  return dsp::mean(values);
}

double sdnn_ms(std::span<const Beat> beats) {
  const double mean_ms = mean_of(beats, Variable::interval);
  double squares = 0.0;
  double count = 0.0;
  for (const Beat& beat : beats) {
    if (beat.rhythm != Rhythm::normal) continue;
    squares += std::pow(1000.0 * beat.interval_s - mean_ms, 2);
    ++count;
  }
  return count > 1.0 ? std::sqrt(squares / (count - 1.0)) : missing;
}

double rmssd_ms(std::span<const Beat> beats) {
  std::vector<double> squares;
  for (std::size_t i = 1; i < beats.size(); ++i) {
    if (beats[i].rhythm != Rhythm::normal || beats[i - 1].rhythm != Rhythm::normal) continue;
    squares.push_back(std::pow(beats[i].interval_s - beats[i - 1].interval_s, 2));
  }
  return 1000.0 * std::sqrt(dsp::mean(squares));
}

double bridged_percent(std::span<const Beat> beats) { return unusable_percent(beats, Variable::interval); }

std::vector<double> series_of(std::span<const Beat> beats, Variable variable, dsp::Interpolation how) {
  std::vector<dsp::Knot> knots;
  bool bridging = false;
  for (const Beat& beat : beats) {
    if (!is_usable(beat, variable)) {
      bridging = !knots.empty();
      continue;
    }
    const dsp::Knot next{beat.time_s, value_of(beat, variable)};
    if (std::exchange(bridging, false)) {
      // Add knots about one beat apart, so that the spline follows a straight line across the gap.
      const dsp::Knot last = knots.back();
      const auto steps = std::max(std::lround(next.time_s - last.time_s), 2L);
      for (long step = 1; step < steps; ++step) {
        const double share = static_cast<double>(step) / static_cast<double>(steps);
        knots.push_back({std::lerp(last.time_s, next.time_s, share), std::lerp(last.value, next.value, share)});
      }
    }
    knots.push_back(next);
  }
  if (knots.empty()) return {};
  const auto count = static_cast<std::size_t>((beats.back().time_s - beats.front().time_s) * series_rate_hz) + 1;
  return dsp::resample(knots, how, beats.front().time_s, series_rate_hz, count);
}

std::vector<double> slow_series_of(std::span<const double> series) {
  auto slow = dsp::decimate(series, slow_factor);
  dsp::detrend(slow, dsp::Detrend::linear);
  slow = dsp::without_drift(std::move(slow), slow_rate_hz, knapp_evans_bands[0].low_hz);
  dsp::detrend(slow, dsp::Detrend::mean);
  return slow;
}

Sections sections_of(std::size_t samples, double section_s) {
  const auto halves = static_cast<std::size_t>(
      std::max(std::lround(2.0 * static_cast<double>(samples) / (section_s * series_rate_hz)), 2L));
  const std::size_t half = samples / halves;
  return {samples / std::max<std::size_t>(half, 1) - 1, {.segment = 2 * half, .detrend = dsp::Detrend::linear}};
}

bool Spectra::resolves(const Band& band) const {
  return static_cast<double>(series.size()) / series_rate_hz >= band.shortest_s &&
         static_cast<double>(sections.welch.segment) / series_rate_hz >= 0.75 * band.shortest_s;
}

double Spectra::welch_power(const Band& band) const {
  return resolves(band) ? welch.power(band.low_hz, band.high_hz) : missing;
}

double Spectra::pole_power(const Band& band) const {
  if (!resolves(band)) return missing;
  // The model cannot tell the slowest oscillations from a drift, and gives their power to a pole at 0 Hz.
  const double low_hz = band.low_hz < 0.01 ? 0.0 : band.low_hz;
  double sum = 0.0;
  for (const auto& pole : poles) {
    if (pole.frequency_hz >= low_hz && pole.frequency_hz < band.high_hz) sum += pole.power;
  }
  return std::max(sum, 0.0);
}

std::optional<Spectra> spectra_of(std::span<const Beat> beats, Variable variable, const Method& method) {
  if (!(unusable_percent(beats, variable) <= 50.0)) return std::nullopt;
  Spectra spectra{.series = series_of(beats, variable, method.interpolation)};
  if (static_cast<double>(spectra.series.size()) < knapp_evans_bands.back().shortest_s * series_rate_hz)
    return std::nullopt;
  spectra.sections = sections_of(spectra.series.size(), method.section_s);
  spectra.welch = dsp::welch(spectra.series, series_rate_hz, spectra.sections.welch);

  // Knapp and Evans 1997 detrend each section. That is not done here, as it takes up to 9 % from an oscillation.
  spectra.model = dsp::fit_autoregression(slow_series_of(spectra.series), method.autoregression);
  spectra.poles = spectra.model.components(slow_rate_hz);
  return spectra;
}

}  // namespace bioconaid::monitors::heart
