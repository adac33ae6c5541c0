#pragma once

#include <array>
#include <optional>
#include <span>

#include "lib/dsp/autoregression.hpp"
#include "lib/dsp/resample.hpp"
#include "monitors/heart/beat.hpp"
#include "monitors/options.hpp"
#include "monitors/segments.hpp"

// The measures of Knapp and Evans 1997, section 4.2.2, over one stretch of screened beats.
namespace bioconaid::monitors::heart {

inline constexpr double series_rate_hz = 5.0;
/// The autoregressive and Wigner spectra use every fourth sample. Otherwise they would mostly describe empty bands.
inline constexpr std::size_t slow_factor = 4;
inline constexpr double slow_rate_hz = series_rate_hz / slow_factor;

struct Method {
  double ectopic_percent = usual_ectopic_percent;
  dsp::Interpolation interpolation = dsp::Interpolation::spline;
  double section_s = 100.0;
  /// Akaike's criterion alone picks too few poles to tell the low band from the middle one.
  dsp::ArOptions autoregression{.min_order = 16, .max_order = 40};
};

[[nodiscard]] Method read_method(OptionReader& options);

enum class Variable { interval, heart_rate, systolic, mean_pressure, diastolic, respiration };
inline constexpr std::array all_variables{Variable::interval,      Variable::heart_rate, Variable::systolic,
                                          Variable::mean_pressure, Variable::diastolic,  Variable::respiration};

[[nodiscard]] std::string name(Variable variable);
/// The interval is in milliseconds, and the rate in beats a minute.
[[nodiscard]] double value_of(const Beat& beat, Variable variable);

struct Band {
  const char* name;
  double low_hz;
  double high_hz;
  double shortest_s;  ///< The shortest stretch in which this band can be measured.
};

using Bands = std::array<Band, 3>;
inline constexpr Bands knapp_evans_bands{
    {{"low", 0.006, 0.05, 90.0}, {"mid", 0.05, 0.15, 50.0}, {"high", 0.15, 0.45, 25.0}}};
/// The bands of the 1996 Task Force on heart rate variability.
inline constexpr Bands standard_bands{{{"vlf", 0.0033, 0.04, 90.0}, {"lf", 0.04, 0.15, 50.0}, {"hf", 0.15, 0.4, 25.0}}};

/// These three use only the normal intervals.
[[nodiscard]] double mean_of(std::span<const Beat> beats, Variable variable);
[[nodiscard]] double sdnn_ms(std::span<const Beat> beats);
[[nodiscard]] double rmssd_ms(std::span<const Beat> beats);
/// The share of the time that is in intervals that are not normal.
[[nodiscard]] double bridged_percent(std::span<const Beat> beats);

/// Resamples the beats at 5 Hz, with straight lines across bridged intervals. It is empty if no beat is usable.
[[nodiscard]] std::vector<double> series_of(std::span<const Beat> beats, Variable variable, dsp::Interpolation how);

/// Reduces such a series to the slow rate, and removes the drift below the low band.
[[nodiscard]] std::vector<double> slow_series_of(std::span<const double> series);

/// Half-overlapping sections near the length asked for, such that they cover the whole series.
struct Sections {
  std::size_t count = 0;
  dsp::WelchOptions welch;
};
[[nodiscard]] Sections sections_of(std::size_t samples, double section_s);

/// The Welch spectrum and the autoregressive model of one variable.
struct Spectra {
  std::vector<double> series;
  Sections sections;
  dsp::Spectrum welch;
  dsp::ArModel model;
  std::vector<dsp::ArComponent> poles;

  /// Both are `missing` if the sections are too short for the band.
  [[nodiscard]] double welch_power(const Band& band) const;
  /// The summed power of the poles whose frequencies lie in the band.
  [[nodiscard]] double pole_power(const Band& band) const;
  [[nodiscard]] bool resolves(const Band& band) const;
};

/// Returns nothing if the beats last under 25 s, or the variable is missing or bridged for more than half of the time.
[[nodiscard]] std::optional<Spectra> spectra_of(std::span<const Beat> beats, Variable variable, const Method& method);

}  // namespace bioconaid::monitors::heart
