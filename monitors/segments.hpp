#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "lib/plot/figure.hpp"
#include "monitors/result.hpp"

namespace bioconaid::monitors {

/// Something noted on the timeline: a manoeuvre, a state, a stimulus or a heartbeat.
struct Mark {
  double time_s = 0;
  double duration_s = 0;  ///< If it is 0, the mark lasts until the next one.
  std::string text;
  bool beat = false;  ///< A reference heartbeat label.

  /// Whether this marks missing samples that a reader has filled in.
  [[nodiscard]] bool is_gap() const { return text == "gap"; }
};

/// G is linear between samples.
struct GSample {
  double time_s = 0;
  double gz = 1;
};

/// A stretch of time that gets its own rows in a result.
struct Segment {
  std::string label;
  double from_s = 0;
  double to_s = 0;
  double gz = missing;    ///< The mean, where G is known.
  bool baseline = false;  ///< The others are compared with it. A list has one, unless no plateau is at 1 G.

  [[nodiscard]] bool holds(double time_s) const { return time_s >= from_s && time_s < to_s; }
  [[nodiscard]] double duration_s() const { return to_s - from_s; }
};

/// Makes a segment for each mark between `from_s` and `to_s`, in order. The time before the first mark is "start".
/// Adjoining marks with the same text are joined. The baseline is the first one marked "baseline", or else the first.
[[nodiscard]] std::vector<Segment> by_marks(std::span<const Mark> marks, double from_s, double to_s);

struct PlateauRule {
  double tolerance_g = 0.25;  ///< Either side of a plateau's mean.
  double shortest_s = 3.0;
};

/// The stretches of steady G, labelled as "4.5 G", without the ramps between them. The baseline is the longest stretch
/// at 1 G before the first load, or the longest of all if the flight starts under load.
[[nodiscard]] std::vector<Segment> by_plateaus(std::span<const GSample> profile, double from_s, double to_s,
                                               const PlateauRule& rule = {});

/// Interpolates G at a time. Beyond the ends it returns the end value, and for an empty profile `missing`.
[[nodiscard]] double gz_at(std::span<const GSample> profile, double time_s);
[[nodiscard]] double mean_gz(std::span<const GSample> profile, double from_s, double to_s);

/// Returns the items whose `time_s` is at least `from_s` and less than `to_s`. They must be in order of time.
template <typename Items>
[[nodiscard]] auto between(const Items& items, double from_s, double to_s) {
  using Item = typename Items::value_type;
  const auto first = std::ranges::lower_bound(items, from_s, {}, &Item::time_s);
  return std::span<const Item>(first, std::max(first, std::ranges::lower_bound(items, to_s, {}, &Item::time_s)));
}

/// Returns the baseline segment, or null if there is none.
[[nodiscard]] const Segment* baseline_of(std::span<const Segment> segments);

/// Returns a shaded span for each segment, for a figure over time. A single segment is not shaded.
[[nodiscard]] std::vector<plot::Span> spans_of(std::span<const Segment> segments);
/// Adds a panel of G over time, unless the profile is empty.
void add_g_panel(std::span<const GSample> profile, plot::Figure& figure);
/// Returns a label such as "pulse (ohm)", or only the quantity if the unit is empty.
[[nodiscard]] std::string with_unit(const std::string& quantity, const std::string& unit);

}  // namespace bioconaid::monitors
