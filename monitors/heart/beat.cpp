#include "monitors/heart/beat.hpp"

#include <array>
#include <cmath>

#include "lib/dsp/statistics.hpp"

namespace bioconaid::monitors::heart {
namespace {

/// Estimates the usual interval near a beat, from the means of pairs of intervals. An early beat and its pause add up
/// to two usual intervals, so this works even if every second beat is early. A centred median follows a fast rise under
/// G.
double local_interval_s(std::span<const Beat> beats, std::size_t at) {
  constexpr std::size_t half_width = 5;
  std::vector<double> pairs;
  for (std::size_t i = at > half_width ? at - half_width : 0; i < at + half_width && i + 1 < beats.size(); ++i) {
    const double pair_s = (beats[i].interval_s + beats[i + 1].interval_s) / 2.0;
    if (std::isfinite(pair_s)) pairs.push_back(pair_s);
  }
  return dsp::median(std::move(pairs));
}

/// How far an interval may be from its neighbours: `max_s` in a variable rhythm, and down to half that in a steady one.
double tolerance_s(std::span<const Beat> beats, std::size_t at, double max_s) {
  constexpr std::size_t half_width = 15;
  std::vector<double> jumps;
  for (std::size_t i = at > half_width ? at - half_width : 0; i < at + half_width && i + 1 < beats.size(); ++i) {
    const double jump_s = std::abs(beats[i + 1].interval_s - beats[i].interval_s);
    if (std::isfinite(jump_s)) jumps.push_back(jump_s);
  }
  return std::fmax(std::fmin(8.0 * dsp::median(std::move(jumps)), max_s), max_s / 2.0);
}

}  // namespace

std::string_view name(Rhythm rhythm) {
  constexpr std::array names{"normal", "first", "ectopic", "after_ectopic", "late", "lost"};
  return names.at(static_cast<std::size_t>(rhythm));
}

void screen_intervals(std::span<Beat> beats, double percent) {
  constexpr double longest_s = 3.0;
  for (std::size_t i = 0; i < beats.size(); ++i) {
    Beat& beat = beats[i];
    if (beat.rhythm != Rhythm::normal) continue;
    const Beat& before = beats[i > 0 ? i - 1 : i];
    const Beat& after = beats[std::min(i + 1, beats.size() - 1)];
    if (before.rhythm == Rhythm::ectopic) beat.rhythm = Rhythm::after_ectopic;
    if (percent == 0.0) continue;

    const double local_s = local_interval_s(beats, i);
    const double far_s = tolerance_s(beats, i, local_s * percent / 100.0);
    const auto is_far_from = [&](double other_s) { return std::abs(beat.interval_s - other_s) > far_s; };
    // Deep breathing changes the interval just as much, but smoothly.
    const bool abrupt =
        is_far_from(before.interval_s) || is_far_from(after.interval_s) || before.rhythm == Rhythm::ectopic;
    if (is_far_from(local_s) && abrupt && beat.interval_s < local_s) {
      beat.rhythm = Rhythm::ectopic;
    } else if (beat.rhythm == Rhythm::normal && ((is_far_from(local_s) && abrupt) || beat.interval_s > longest_s)) {
      beat.rhythm = Rhythm::late;
    }
  }
}

}  // namespace bioconaid::monitors::heart
