#include "monitors/segments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bioconaid::monitors {
namespace {

constexpr double plateau_step_s = 0.05;
constexpr double plateau_smoothing_s = 0.5;  // Vibration and a centrifuge's ripple must not end a plateau.

/// Drops the ends of the ramps, which lie within the tolerance but beyond the plateau's own scatter.
std::span<const double> without_ramps(std::span<const double> levels) {
  std::vector<double> sorted(levels.begin(), levels.end());
  std::ranges::sort(sorted);
  const double median = sorted[sorted.size() / 2];
  const double scatter = std::max(0.03, sorted[sorted.size() * 3 / 4] - sorted[sorted.size() / 4]);
  while (std::abs(levels.front() - median) > scatter) levels = levels.subspan(1);
  while (std::abs(levels.back() - median) > scatter) levels = levels.first(levels.size() - 1);
  return levels;
}

/// Finds the stretches that stay within the tolerance of their own mean.
std::vector<std::span<const double>> steady_runs(std::span<const double> levels, double tolerance_g,
                                                 std::size_t shortest) {
  std::vector<std::span<const double>> runs;
  while (levels.size() >= shortest) {
    const auto [least, most] = std::ranges::minmax(levels.first(shortest));
    if (most - least > 2 * tolerance_g) {
      levels = levels.subspan(1);
      continue;
    }
    double sum = std::accumulate(levels.begin(), levels.begin() + shortest, 0.0);
    std::size_t count = shortest;
    while (count < levels.size() && std::abs(levels[count] - sum / static_cast<double>(count)) <= tolerance_g) {
      sum += levels[count++];
    }
    // Trim twice, since a long ramp widens the scatter that decides how much is trimmed.
    const auto run = without_ramps(without_ramps(levels.first(count)));
    const std::size_t third = run.size() / 3;
    // A slow ramp also stays within the tolerance for a while, but its last third differs from its first.
    const double drift =
        std::accumulate(run.end() - third, run.end(), 0.0) - std::accumulate(run.begin(), run.begin() + third, 0.0);
    const bool steady = run.size() >= shortest && std::abs(drift) <= 0.8 * tolerance_g * static_cast<double>(third);
    if (steady) runs.push_back(run);
    levels = levels.subspan(steady ? count : std::max<std::size_t>(1, count / 8));
  }
  return runs;
}

}  // namespace

std::vector<Segment> by_marks(std::span<const Mark> marks, double from_s, double to_s) {
  std::vector<Mark> sorted(marks.begin(), marks.end());
  std::ranges::stable_sort(sorted, {}, &Mark::time_s);
  std::vector<Segment> segments;
  const auto add = [&](const std::string& label, double start_s, double end_s) {
    start_s = std::max(start_s, from_s);
    end_s = std::min(end_s, to_s);
    if (end_s <= start_s) return;
    if (!segments.empty() && segments.back().label == label && segments.back().to_s >= start_s - 1e-6) {
      segments.back().to_s = std::max(segments.back().to_s, end_s);
    } else {
      segments.push_back({label, start_s, end_s});
    }
  };
  add("start", from_s, sorted.empty() ? to_s : sorted.front().time_s);
  for (std::size_t index = 0; index < sorted.size(); ++index) {
    const Mark& mark = sorted[index];
    const double next_s = index + 1 < sorted.size() ? sorted[index + 1].time_s : to_s;
    add(mark.text, mark.time_s, mark.duration_s > 0 ? mark.time_s + mark.duration_s : next_s);
  }
  if (segments.empty()) return segments;
  const auto named = std::ranges::find_if(
      segments, [](const Segment& segment) { return segment.label == "baseline" || segment.label == "Baseline"; });
  (named == segments.end() ? segments.front() : *named).baseline = true;
  return segments;
}

std::vector<Segment> by_plateaus(std::span<const GSample> profile, double from_s, double to_s,
                                 const PlateauRule& rule) {
  if (profile.empty()) return {};
  from_s = std::max(from_s, profile.front().time_s);
  to_s = std::min(to_s, profile.back().time_s);
  if (to_s <= from_s) return {};
  std::vector<double> levels(static_cast<std::size_t>(std::lround((to_s - from_s) / plateau_step_s)));
  const auto time_at = [&](double index) { return from_s + index * plateau_step_s; };
  for (std::size_t index = 0; index < levels.size(); ++index) {
    const double middle_s = time_at(static_cast<double>(index) + 0.5);
    levels[index] = mean_gz(profile, middle_s - plateau_smoothing_s / 2, middle_s + plateau_smoothing_s / 2);
  }

  std::vector<Segment> segments;
  const auto shortest = static_cast<std::size_t>(std::max(3.0, rule.shortest_s / plateau_step_s));
  for (const auto run : steady_runs(levels, rule.tolerance_g, shortest)) {
    const auto first = static_cast<double>(run.data() - levels.data());
    Segment segment{"", time_at(first), std::min(to_s, time_at(first + static_cast<double>(run.size())))};
    segment.gz = mean_gz(profile, segment.from_s, segment.to_s);
    segment.label = fmt::format("{:.1f} G", segment.gz);
    segments.push_back(segment);
  }

  Segment* baseline = nullptr;
  const auto level = [&](const Segment& segment) { return std::abs(segment.gz - 1) <= rule.tolerance_g; };
  for (Segment& segment : segments) {
    if (!level(segment) && level(segments.front())) break;
    if (level(segment) && (baseline == nullptr || segment.duration_s() > baseline->duration_s())) baseline = &segment;
  }
  if (baseline != nullptr) baseline->baseline = true;
  return segments;
}

double gz_at(std::span<const GSample> profile, double time_s) {
  if (profile.empty()) return missing;
  const auto after = std::ranges::upper_bound(profile, time_s, {}, &GSample::time_s);
  if (after == profile.begin()) return profile.front().gz;
  if (after == profile.end()) return profile.back().gz;
  const GSample& before = *(after - 1);
  return std::lerp(before.gz, after->gz, (time_s - before.time_s) / (after->time_s - before.time_s));
}

double mean_gz(std::span<const GSample> profile, double from_s, double to_s) {
  GSample last{from_s, gz_at(profile, from_s)};
  if (profile.empty() || to_s <= from_s) return last.gz;
  double area = 0;
  const auto add_area = [&](const GSample& next) {
    area += (next.time_s - last.time_s) * (next.gz + last.gz) / 2;
    last = next;
  };
  for (auto sample = std::ranges::upper_bound(profile, from_s, {}, &GSample::time_s);
       sample != profile.end() && sample->time_s < to_s; ++sample) {
    add_area(*sample);
  }
  add_area({to_s, gz_at(profile, to_s)});
  return area / (to_s - from_s);
}

const Segment* baseline_of(std::span<const Segment> segments) {
  const auto found = std::ranges::find_if(segments, &Segment::baseline);
  return found == segments.end() ? nullptr : &*found;
}

std::vector<plot::Span> spans_of(std::span<const Segment> segments) {
  std::vector<plot::Span> spans;
  if (segments.size() < 2) return spans;
  for (const Segment& segment : segments) {
    spans.push_back({segment.from_s, segment.to_s, segment.label, spans.size() % 2 == 0 ? "#888888" : "#4488cc"});
  }
  return spans;
}

void add_g_panel(std::span<const GSample> profile, plot::Figure& figure) {
  if (profile.empty()) return;
  plot::Series line;
  for (const GSample& sample : profile) line.points.push_back({sample.time_s, sample.gz});
  figure.panels.push_back({.label = "Gz", .series = {line}, .height_px = 80});
}

std::string with_unit(const std::string& quantity, const std::string& unit) {
  return unit.empty() ? quantity : fmt::format("{} ({})", quantity, unit);
}

}  // namespace bioconaid::monitors
