#include "lib/formats/table/sample_times.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "lib/formats/channels.hpp"
#include "lib/formats/errors.hpp"
#include "lib/formats/limits.hpp"

namespace bioconaid::formats {
namespace {

/// Wireless amplifiers stamp samples as their packets arrive, up to about this much late.
constexpr double worst_jitter_s = 0.1;
constexpr double no_sample = std::numeric_limits<double>::quiet_NaN();

/// The time that `lag` rows take, at the given quantile, divided by `lag`.
double step_quantile_s(const std::vector<double>& times_s, std::size_t lag, double quantile) {
  std::vector<double> steps_s(times_s.size() - lag);
  for (std::size_t i = 0; i < steps_s.size(); ++i) steps_s[i] = times_s[i + lag] - times_s[i];
  const auto at = steps_s.begin() + static_cast<std::ptrdiff_t>(quantile * static_cast<double>(steps_s.size() - 1));
  std::nth_element(steps_s.begin(), at, steps_s.end());
  return *at / static_cast<double>(lag);
}

/// Rows without a gap between them.
struct Stretch {
  std::size_t begin = 0;
  std::size_t end = 0;
  double mean_s = 0;

  [[nodiscard]] double from_middle(std::size_t row) const {
    return static_cast<double>(row) - static_cast<double>(begin + end - 1) / 2;
  }
};

std::vector<Stretch> find_stretches(const std::vector<double>& times_s) {
  const double usual_s = step_quantile_s(times_s, std::clamp<std::size_t>(times_s.size() / 8, 1, 64), 0.5);
  const double long_s = step_quantile_s(times_s, 1, 0.98);
  const bool steady = step_quantile_s(times_s, 1, 0.002) > 0.5 * usual_s && long_s < 1.5 * usual_s;
  const double gap_s = steady ? 1.75 * usual_s : std::max({worst_jitter_s, 3 * long_s, 3 * usual_s});
  std::vector<Stretch> stretches(1);
  for (std::size_t row = 0; row < times_s.size(); ++row) {
    if (row > 0 && times_s[row] - times_s[row - 1] > gap_s) stretches.push_back({.begin = row});
    Stretch& stretch = stretches.back();
    stretch.end = row + 1;
    stretch.mean_s += (times_s[row] - stretch.mean_s) / static_cast<double>(stretch.end - stretch.begin);
  }
  return stretches;
}

/// Fits the rate by least squares. Prefers a round rate if that differs by less than half a sample over the whole file.
double fit_rate_hz(const std::vector<double>& times_s, const std::vector<Stretch>& stretches) {
  double moment = 0;
  double spread = 0;
  for (const Stretch& stretch : stretches) {
    for (std::size_t row = stretch.begin; row < stretch.end; ++row) {
      moment += stretch.from_middle(row) * (times_s[row] - stretch.mean_s);
      spread += stretch.from_middle(row) * stretch.from_middle(row);
    }
  }
  const double rate_hz = spread / moment;
  const double tolerance = std::min(1e-3, 0.5 / static_cast<double>(times_s.size()));
  for (const double round_hz : {std::round(rate_hz / 10) * 10, std::round(rate_hz), 1 / std::round(1 / rate_hz)}) {
    if (std::abs(round_hz - rate_hz) < tolerance * rate_hz) return round_hz;
  }
  return rate_hz;
}

std::vector<double> open_gaps(const std::vector<double>& samples, const std::vector<double>& times_s,
                              const std::vector<Stretch>& stretches, double rate_hz, double filler) {
  std::vector<double> spaced;
  for (const Stretch& stretch : stretches) {
    if (stretch.begin >= samples.size()) break;
    const auto start =
        static_cast<std::size_t>(std::max(0.0, std::round((times_s[stretch.begin] - times_s[0]) * rate_hz)));
    spaced.resize(std::max(spaced.size(), start), filler);
    spaced.insert(spaced.end(), samples.data() + stretch.begin, samples.data() + std::min(stretch.end, samples.size()));
  }
  return spaced;
}

std::vector<double> resample_rows(const std::vector<double>& samples, const std::vector<double>& times_s,
                                  const std::vector<Stretch>& stretches, double rate_hz, bool marker) {
  std::vector<double> spaced;
  const auto next_s = [&] { return times_s[0] + static_cast<double>(spaced.size()) / rate_hz; };
  for (const Stretch& stretch : stretches) {
    while (stretch.begin < samples.size() && next_s() < times_s[stretch.begin])
      spaced.push_back(marker ? 0 : no_sample);
    for (std::size_t row = stretch.begin + 1; row < std::min(stretch.end, samples.size()); ++row) {
      while (times_s[row] > times_s[row - 1] && next_s() <= times_s[row]) {
        const double share = std::max(0.0, (next_s() - times_s[row - 1]) / (times_s[row] - times_s[row - 1]));
        spaced.push_back(std::lerp(samples[row - 1], samples[row], marker ? std::round(share) : share));
      }
    }
  }
  return spaced;
}

}  // namespace

void space_evenly(Recording& recording, const std::vector<double>& times_s, const std::vector<bool>& is_marker,
                  const std::string& file_name) {
  if (times_s.size() < 2) refuse(file_name, "one row does not show a rate; give --rate-hz");
  const std::vector<Stretch> stretches = find_stretches(times_s);
  const double rate_hz = fit_rate_hz(times_s, stretches);
  if (!(rate_hz > 0 && rate_hz <= limits::rate_hz)) {
    refuse(file_name,
           "the time column does not advance steadily; choose another with --time-column, or give --rate-hz");
  }
  const double span_s = *std::ranges::max_element(times_s) - times_s[0];
  const auto signals = static_cast<double>(recording.signals.size());
  check_gap_filling(static_cast<double>(times_s.size()) * signals, span_s * rate_hz * signals, file_name);

  double deviation_s = 0;
  for (const Stretch& stretch : stretches) {
    for (std::size_t row = stretch.begin; row < stretch.end; ++row) {
      deviation_s = std::max(deviation_s, std::abs(times_s[row] - stretch.mean_s - stretch.from_middle(row) / rate_hz));
    }
  }
  const bool uneven = deviation_s > std::max(worst_jitter_s, 0.25 / rate_hz);
  if (uneven) {
    recording.notes.push_back(fmt::format(
        "warning: the rows are unevenly spaced, and were resampled at {:g} Hz; --rate-hz takes them as they are",
        rate_hz));
  } else if (deviation_s > 1 / rate_hz) {
    recording.notes.push_back(fmt::format("the time stamps stray up to {:.3g} ms from a steady {:g} Hz, which was used",
                                          1000 * deviation_s, rate_hz));
  }

  recording.start_s = times_s[0];
  for (std::size_t i = 0; i < recording.signals.size(); ++i) {
    Signal& signal = recording.signals[i];
    signal.rate_hz = rate_hz;
    if (uneven) {
      signal.samples = resample_rows(signal.samples, times_s, stretches, rate_hz, is_marker[i]);
    } else if (stretches.size() > 1) {
      signal.samples = open_gaps(signal.samples, times_s, stretches, rate_hz, is_marker[i] ? 0 : no_sample);
    }
  }
}

}  // namespace bioconaid::formats
